// The flags that say how to read sequences, which every command that takes sequences has.
import type { InputOptions, QualityEncoding, ReadWarningCode, SequenceFormat } from "@subproblem/bio-seq";
import { type Command, Option } from "commander";
import { UsageError } from "./errors.ts";
import { choice } from "./flags.ts";
import { warn } from "./messages.ts";

/** The help of an argument that names such a file. */
export const SEQUENCES = "FASTA, FASTQ or another --input-format, plain or gzipped; - is standard input";

// biome-ignore format: a list
const FORMATS: readonly SequenceFormat[] = [
  "fasta", "fastq", "genbank", "embl", "swiss", "stockholm", "clustal", "phylip", "pir", "dot-bracket", "table",
];

export interface InputFlags {
  readonly inputFormat: SequenceFormat | "auto";
  readonly qualityEncoding?: QualityEncoding;
  readonly firstLineIsHeader?: boolean;
  readonly onePerLine?: boolean;
}

export function addInputFlags(command: Command, { hasQualities = false } = {}): Command {
  command.addOption(
    choice("--input-format <format>", "the sequences' format; auto goes by the content", ["auto", ...FORMATS]),
  );
  if (hasQualities) {
    const encoding = new Option("--quality-encoding <name>", "how FASTQ input spells qualities (default: phred33)");
    command.addOption(encoding.choices(["phred33", "phred64", "solexa"]));
  }
  const onePerLine = new Option("--one-per-line", "take each line as a record when there are no headers");
  return command
    .option("--first-line-is-header", 'take the first line as the header when it has no ">"')
    .addOption(onePerLine.conflicts("firstLineIsHeader"));
}

const ADVICE: Partial<Record<ReadWarningCode, string>> = {
  phred64: " If they are, give --quality-encoding phred64; if not, phred33.",
  "joined-lines": " To take each as a record, give --one-per-line.",
};

export const warnOfInput = (message: string, code: ReadWarningCode): void => warn(message + (ADVICE[code] ?? ""));

export function inputOptions({
  inputFormat,
  qualityEncoding,
  firstLineIsHeader,
  onePerLine,
}: InputFlags): InputOptions {
  const format = inputFormat === "auto" ? undefined : inputFormat;
  if (format && format !== "fastq" && qualityEncoding) {
    throw new UsageError(`--quality-encoding has no effect with --input-format ${format}`);
  }
  if (format && format !== "fasta" && onePerLine) {
    throw new UsageError(`--one-per-line has no effect with --input-format ${format}`);
  }
  return { format, qualityEncoding, firstLineIsHeader, onePerLine, onWarning: warnOfInput };
}

/** A model reads no qualities, so their encoding needs no warning, and it scores an alignment's rows without gaps. */
export const modelInput = (flags: InputFlags): InputOptions => ({
  ...inputOptions(flags),
  qualityEncoding: "phred33",
  unalign: true,
});
