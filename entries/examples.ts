export * from "@subproblem/dp-examples";
