export * from "@subproblem/bio-seq/node";
