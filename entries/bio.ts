export * from "@subproblem/bio-grammars";
