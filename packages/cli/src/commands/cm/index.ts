import { type Command, Option } from "commander";
import { asBatch } from "../../batch/as-batch.ts";
import { choice, decimal, memoryLimitOption } from "../../flags.ts";
import { addInputFlags, SEQUENCES } from "../../input-flags.ts";
import { plotOption } from "../../plots/flag.ts";

const MODELS = "Infernal 1.0 or 1.1, one model or many, plain or gzipped; - is standard input";

const picking = (flag: string, description: string): Option =>
  new Option(`${flag} <name>`, `${description} with this name or accession; may be repeated`).argParser(
    (name, names: string[] = []) => [...names, name],
  );

export function addCmCommands(program: Command): void {
  const cm = program.command("cm").description("compare covariance models, and score sequences with them");
  const probability = decimal({ min: 0, max: 1 });

  const link = cm
    .command("link")
    .description("find the RNA that two models both score best")
    .usage("[options] <a.cm> <b.cm>\n       subproblem cm link --all [options] <models...>")
    .argument("<models...>", MODELS)
    .option("--all", "compare every pair among all the files' models, not each of a.cm with each of b.cm")
    .addOption(choice("--method <method>", "the true optimum, or CMCompare's result", ["exact", "cmcompare"]))
    .option("-g, --global", "allow no local begins or ends")
    .option("--pbegin <probability>", "shared among the local begins", probability, 0.05)
    .option("--pend <probability>", "shared among the local ends", probability, 0.05)
    .option("-f, --fastins", "let no insert state loop to itself")
    .option("-e, --endmarker", "put _ in the RNA and the structures for each end state")
    .addOption(picking("--model-a", "from a.cm, use only the model"))
    .addOption(picking("--model-b", "from b.cm, use only the model"))
    .addOption(picking("--model", "with --all, use only the model"))
    .addOption(choice("--format <format>", "output format", ["text", "json", "tsv", "cmcompare"]))
    .addOption(new Option("-q, --quiet", "CMCompare's format, with only the two scores").conflicts("verbose"))
    .option("-v, --verbose", "CMCompare's format, with every step of every best derivation")
    .addOption(plotOption("the matrix of link scores, with --all"))
    .addOption(memoryLimitOption("one table of a pair"));
  asBatch(link, () => import("./link.ts"));

  const score = cm
    .command("score")
    .description("give each sequence's glocal CYK score, structure and Inside score under each model")
    .argument("<models>", MODELS)
    .argument("<sequences>", SEQUENCES)
    .addOption(picking("--model", "use only the model"))
    .option("--no-inside", "leave out the Inside score")
    .addOption(choice("--format <format>", "output format", ["text", "json", "tsv"]))
    .addOption(memoryLimitOption());
  asBatch(addInputFlags(score), () => import("./score.ts"));
}
