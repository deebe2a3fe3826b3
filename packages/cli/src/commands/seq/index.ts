import { type Command, Option } from "commander";
import { choice, integer } from "../../flags.ts";
import { addInputFlags, SEQUENCES } from "../../input-flags.ts";
import { lazily } from "../../lazily.ts";

export function addSeqCommands(program: Command): void {
  const seq = program.command("seq").description("read, measure, transform and convert sequence files");

  const reading = (name: string, description: string): Command =>
    addInputFlags(seq.command(name).description(description), { hasQualities: true });
  const onRecords = (name: string, description: string): Command =>
    reading(name, description)
      .argument("<file>", SEQUENCES)
      .option("--qual <file>", "a QUAL file to read with FASTA input");
  const kind = (...kinds: string[]): Option => choice("--kind <kind>", "what the letters are", ["auto", ...kinds]);
  const format = (...formats: string[]): Option => choice("--format <format>", "output format", formats);
  const sameFormat = (): Option =>
    choice("--format <format>", "output format; auto is FASTQ when there are qualities", [
      "auto",
      "fasta",
      "fastq",
      "json",
    ]);
  const width = (): Option =>
    new Option("--width <count>", "residues a line (60) or QUAL scores a line (20); 0 for one line").argParser(
      integer({ min: 0 }),
    );

  onRecords("view", "show records in numbered blocks")
    .option("--highlight <spans>", "1-based spans to highlight on a terminal, such as 4..9,20")
    .addOption(choice("--color <when>", "when to highlight", ["auto", "always", "never"]))
    .addOption(format("text", "json"))
    .action(lazily(() => import("./view.ts")));

  reading("stats", "count records and measure their lengths")
    .argument("<files...>", SEQUENCES)
    .addOption(format("text", "json", "tsv"))
    .action(lazily(() => import("./stats.ts")));

  onRecords("revcomp", "reverse-complement each record")
    .addOption(kind("dna", "rna"))
    .addOption(sameFormat())
    .addOption(width())
    .action(lazily(() => import("./revcomp.ts")));

  onRecords("translate", "translate each record")
    .option("--table <number>", "NCBI genetic code", integer(), 1)
    .addOption(
      choice("--frame <frame>", "reading frame; negative ones are on the reverse complement", [
        "1",
        "2",
        "3",
        "-1",
        "-2",
        "-3",
        "all",
      ]),
    )
    .option("--to-stop", "end before the first stop codon")
    .option("--alternative-start", "give M for a first codon that the table allows as a start, such as GTG in table 11")
    .addOption(kind("dna", "rna"))
    .addOption(format("fasta", "json"))
    .addOption(width())
    .action(lazily(() => import("./translate.ts")));

  onRecords("splice", "cut a GenBank location out of each record")
    .argument("<location>", 'such as "join(1..30,complement(61..90))"')
    .option("--lookup <file>", "the sequences that remote references such as X1.1:5..9 name")
    .addOption(kind("dna", "rna", "protein"))
    .addOption(sameFormat())
    .addOption(width())
    .action(lazily(() => import("./splice.ts")));

  onRecords("digest", "cut each record with restriction enzymes")
    .argument("<enzymes...>", "names from REBASE, or your own as G^AATTC, GGTCTC(1/5) or GAATTC:1:5")
    .option("--circular", "the molecules are circles")
    .addOption(kind("dna", "rna"))
    .addOption(format("text", "json", "tsv", "fasta"))
    .action(lazily(() => import("./digest.ts")));

  onRecords("convert", "write records in another format")
    .addOption(format("fasta", "fastq", "qual", "json"))
    .addOption(width())
    .action(lazily(() => import("./convert.ts")));
}
