// Tells a file's format from its first lines. A format that names itself comes first, then those that only their
// layout gives away.
import { isClustalTitle } from "./formats/clustal.ts";
import { isDotBracket } from "./formats/dot-bracket.ts";
import { isPhylipHeader } from "./formats/phylip.ts";
import { isPir } from "./formats/pir.ts";
import { isTable } from "./formats/table.ts";
import type { InputOptions, SequenceFormat } from "./options.ts";
import { isPlainSequence } from "./plain-text.ts";
import { type UnreadFormat, unreadFormatOf } from "./unread-formats.ts";

/** `plain` is a sequence with no header, and `unknown` is other text. */
export type Detected = SequenceFormat | UnreadFormat | "plain" | "unknown";

/**
 * `opening` runs from the first line that is not blank or a comment, and stops at the next FASTA header, if not sooner.
 * `announced` is what a comment before it said that the file is.
 */
export function detect(
  opening: readonly string[],
  announced: UnreadFormat | undefined,
  options: InputOptions,
): Detected {
  const { anyCharacter = false, firstLineIsHeader } = options;
  const [first] = opening;
  const lines = opening.filter((line, k) => k === 0 || !/^$|^[;#>]/.test(line));
  // PIR and dot-bracket files look like FASTA, and asking for FASTA settles it.
  const isOpen = options.format !== "fasta";
  if (isOpen && isPir(opening)) return "pir";
  if (first.startsWith(">")) return isOpen && !anyCharacter && isDotBracket(lines.slice(1)) ? "dot-bracket" : "fasta";
  if (first.startsWith("@")) return unreadFormatOf(first) ?? "fastq";
  const named =
    announced ?? flatFileOf(lines) ?? (isClustalTitle(first) ? "clustal" : unreadFormatOf(lines.join("\n")));
  if (named) return named;
  if (firstLineIsHeader) return "fasta";
  if (isPhylip(lines)) return "phylip";
  if (!anyCharacter && isDotBracket(lines)) return "dot-bracket";
  if (isTable(lines, anyCharacter)) return "table";
  return anyCharacter || isPlainSequence(lines) ? "plain" : "unknown";
}

/** A release of a database has a preamble before its first record. */
function flatFileOf(lines: readonly string[]): SequenceFormat | undefined {
  if (lines[0] === "ORIGIN" || lines.some((line) => line.startsWith("LOCUS "))) return "genbank";
  const id = lines.find((line, k) => line.startsWith("ID   ") && /^[A-Z]{2}( {3}|$)/.test(lines[k + 1] ?? "XX"));
  // EMBL has proteins too, but only it parts its fields with lines of XX.
  return id === undefined ? undefined : id.endsWith(" AA.") && !lines.includes("XX") ? "swiss" : "embl";
}

/** Two numbers may also be rolls of a die, or the ruler that UniProt puts above a sequence. */
function isPhylip([first, ...rest]: readonly string[]): boolean {
  const isRuler = /^\s*10\s+20$/.test(first) && isPlainSequence(rest);
  return isPhylipHeader(first) && rest.some((line) => /[A-Za-z]/.test(line)) && !isRuler;
}
