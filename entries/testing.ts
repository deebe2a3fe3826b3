export { CheckError, type CheckOptions, checkSemiring, type SemiringCheckOptions } from "@subproblem/dp-core/testing";
export * from "@subproblem/dp-solvers/testing";
