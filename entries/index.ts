export * from "@subproblem/dp-core";
export * from "@subproblem/dp-pictures";
export * from "@subproblem/dp-solvers";
