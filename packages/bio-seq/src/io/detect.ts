// Tells a file's format from its first lines. A format that names itself comes first, then those that only their
// layout gives away.
import { isClustalTitle } from "./formats/clustal.ts";
import { isAllDots, isDotBracket } from "./formats/dot-bracket.ts";
import { isPhylipHeader } from "./formats/phylip.ts";
import { isPir } from "./formats/pir.ts";
import { isTable } from "./formats/table.ts";
import type { InputOptions, SequenceFormat } from "./options.ts";
import { isPlainSequence } from "./plain-text.ts";
import { type UnreadFormat, unreadFormatOf } from "./unread-formats.ts";

/** `plain` is a sequence with no header, and `unknown` is other text. */
export type Detected = SequenceFormat | UnreadFormat | "plain" | "unknown";

const isHeader = (line: string): boolean => line.startsWith(">");
const isContent = (line: string): boolean => !/^$|^[;#]/.test(line);

/** Whether the lines so far are enough. One record of FASTA is, unless it ends in what may be a structure with no pairs. */
export function isEnough(opening: readonly string[]): boolean {
  if (opening.length === 1) return opening[0].startsWith("@");
  if (!isHeader(opening[opening.length - 1])) return false;
  const lines = opening.filter(isContent);
  return !(lines.length === 4 && isAllDots(lines[2]));
}

/** The lines after each header but a last one, which only shows that the record before it is whole. */
function recordsOf(opening: readonly string[]): string[][] {
  const records: string[][] = [];
  for (const line of opening.filter(isContent)) {
    if (isHeader(line)) records.push([]);
    else records[records.length - 1].push(line);
  }
  return records.filter((lines, k) => k === 0 || lines.length > 0);
}

/**
 * `opening` runs from the first line that is not blank or a comment.
 * `announced` is what a comment before it said that the file is.
 */
export function detect(
  opening: readonly string[],
  announced: UnreadFormat | undefined,
  options: InputOptions,
): Detected {
  const { anyCharacter = false, firstLineIsHeader } = options;
  const [first] = opening;
  const lines = opening.filter((line, k) => k === 0 || (isContent(line) && !isHeader(line)));
  // PIR and dot-bracket files look like FASTA, and asking for FASTA settles it.
  const isOpen = options.format !== "fasta";
  if (isOpen && isPir(opening)) return "pir";
  if (isHeader(first)) return isOpen && !anyCharacter && isDotBracket(recordsOf(opening)) ? "dot-bracket" : "fasta";
  if (first.startsWith("@")) return unreadFormatOf(first) ?? "fastq";
  if (anyCharacter && !firstLineIsHeader && lines.every((line) => /^[\d\s]*$/.test(line))) return "plain";
  const named =
    announced ?? flatFileOf(lines) ?? (isClustalTitle(first) ? "clustal" : unreadFormatOf(lines.join("\n")));
  if (named) return named;
  if (firstLineIsHeader) return "fasta";
  if (isPhylip(lines)) return "phylip";
  if (!anyCharacter && isDotBracket([lines])) return "dot-bracket";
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

/** Two numbers may also be the ruler that UniProt puts above a sequence. */
function isPhylip([first, ...rest]: readonly string[]): boolean {
  const isRuler = /^\s*10\s+20$/.test(first) && isPlainSequence(rest);
  return isPhylipHeader(first) && rest.some((line) => /[A-Za-z]/.test(line)) && !isRuler;
}
