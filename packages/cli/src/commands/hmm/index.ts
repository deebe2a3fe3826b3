import type { Command } from "commander";
import { asBatch } from "../../batch/as-batch.ts";
import { choice, decimal, integer, memoryLimitOption } from "../../flags.ts";
import { addInputFlags, SEQUENCES } from "../../input-flags.ts";
import { lazily } from "../../lazily.ts";
import { plotOption } from "../../plots/flag.ts";

export function addHmmCommands(program: Command): void {
  const hmm = program.command("hmm").description("decode, train and score with hidden Markov models");
  const discrete = (name: string, description: string): Command =>
    addInputFlags(hmm.command(name).description(description))
      .argument("<model>", "JSON with states, symbols, start, transitions and emissions")
      .argument("<sequences>", SEQUENCES)
      .option(
        "--missing <letters>",
        "letters that stand where nothing was observed; N in DNA and X in protein need none",
      );

  discrete("decode", "find the most probable states of each sequence")
    .option("--posterior", "take the most probable state at each position, not the most probable path")
    .addOption(
      choice("--format <format>", "bed has a row for each run of a state, tsv for each position", [
        "text",
        "json",
        "bed",
        "tsv",
      ]),
    )
    .addOption(plotOption("the posterior probability of each state"))
    .addOption(memoryLimitOption())
    .action(lazily(() => import("./decode.ts")));

  discrete("train", "fit a model to the sequences by Baum-Welch, and print it")
    .option("--iterations <count>", "how many times to re-estimate the model", integer({ min: 0 }), 100)
    .option("--tolerance <change>", "stop once the log likelihood changes by less than this", decimal({ min: 0 }))
    .option("--pseudocount <count>", "added to each count that the model allows", decimal({ min: 0, max: 1e100 }), 0)
    .addOption(choice("--format <format>", "JSON with a row to a line, or all on one line", ["text", "json"]))
    .addOption(memoryLimitOption())
    .action(lazily(() => import("./train.ts")));

  const score = hmm
    .command("score")
    .description("give the Forward bit score and E-value of each sequence under each profile")
    .argument("<profiles>", "a HMMER3 text file of one profile or more")
    .argument("<sequences>", SEQUENCES)
    .option("--align", "show the Viterbi alignment too")
    .option("-E, --max-evalue <value>", "list only the sequences with at most this E-value", decimal({ min: 0 }))
    .option(
      "-Z, --database-size <count>",
      "how many sequences E-values are for (default: those in the file)",
      integer({ min: 1 }),
    )
    .addOption(choice("--format <format>", "output format", ["text", "json", "tsv"]))
    .addOption(memoryLimitOption());
  asBatch(addInputFlags(score), () => import("./score.ts"));
}
