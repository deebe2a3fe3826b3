export { CheckError, type CheckOptions } from "@subproblem/dp-core/testing";
export * from "@subproblem/dp-solvers/testing";
