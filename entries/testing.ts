export {
  CheckError,
  type CheckOptions,
  checkSemiring,
  type SemiringCheckOptions,
  type ToleranceOptions,
} from "@subproblem/dp-core/testing";
export * from "@subproblem/dp-solvers/testing";
