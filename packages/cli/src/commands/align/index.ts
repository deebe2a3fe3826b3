import type { Command } from "commander";
import { asBatch } from "../../batch/as-batch.ts";
import { choice, decimal, integer, memoryLimitOption } from "../../flags.ts";
import { addInputFlags, SEQUENCES } from "../../input-flags.ts";
import { plotOption } from "../../plots/flag.ts";

const CONVENTIONS = `
A gap of k letters costs gap-open + (k - 1) * gap-extend. BLAST's 11/1 is 12/1 here.
The defaults are those of EMBOSS needle, where a gap at either end is free.
Case is ignored, and U pairs with T in nucleotides.

Built-in matrices: BLOSUM45, BLOSUM50, BLOSUM62, BLOSUM80, BLOSUM90, PAM30, PAM70,
PAM250, EDNAFULL and NUC.4.4. EMBOSS's names, such as EBLOSUM62, mean the same.`;

/** With a larger score or cost, a few letters could add up to more than a double holds exactly. */
const LARGEST = 1e15;

export function addAlignCommand(program: Command): void {
  const [score, cost] = [decimal({ min: -LARGEST, max: LARGEST }), decimal({ min: 0, max: LARGEST })];
  const align = program
    .command("align")
    .description("align each sequence of one file with each of another")
    .argument("<a>", `${SEQUENCES}; in SAM output, the reads`)
    .argument("<b>", "the same; in SAM output, the references")
    .addOption(
      choice("--mode <mode>", "align all with free end gaps, all, the best parts, or all of A with a part of B", [
        "semiglobal",
        "global",
        "local",
        "infix",
      ]),
    )
    .option("--both-strands", "align the reverse complement of A too, and report the better strand")
    .option("--matrix <name>", "a built-in matrix, or a file in NCBI layout (default: EDNAFULL or BLOSUM62)")
    .option("--match <score>", "score of equal letters, in place of a matrix", score)
    .option("--mismatch <score>", "score of different letters, with its sign, such as -1", score)
    .option("--gap-open <cost>", "cost of a gap's first letter (default: 10)", cost)
    .option("--gap-extend <cost>", "cost of each further letter (default: 0.5)", cost)
    .option("--band <width>", "stray at most this many diagonals beyond those of the corners", integer({ min: 0 }))
    .option("--score-only", "give scores without alignments, which is fastest")
    .option("--count", "count the alignments that have the best score")
    .option("--top <k>", "give the k best alignments of each pair", integer({ min: 1 }))
    .option("--posterior", "give the probability of each pair of letters, over all alignments")
    .option("--temperature <score>", "for --posterior, the score that makes an alignment e times as likely", decimal())
    .addOption(choice("--format <format>", "output format", ["text", "json", "tsv", "fasta", "sam"]))
    .option("--width <count>", "columns a line in text and fasta; 0 for one line (default: 60)", integer({ min: 0 }))
    .addOption(plotOption("the path of each alignment"))
    .addOption(memoryLimitOption("a pair's tables"))
    .addHelpText("after", CONVENTIONS);
  asBatch(addInputFlags(align, { hasQualities: true }), () => import("./job.ts"));
}
