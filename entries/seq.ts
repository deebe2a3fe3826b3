export * from "@subproblem/bio-seq";
