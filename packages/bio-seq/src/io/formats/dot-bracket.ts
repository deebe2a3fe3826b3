// Dot-bracket files, as ViennaRNA and the fold command write them: perhaps a FASTA header, the sequence, and one
// structure or more, each perhaps with its energy. The structures are checked for length and passed over.
import { guessKind } from "../../record/kind.ts";
import { TextParser } from "../format-parser.ts";

/** The structure that leads a line, if one does. Pseudoknots may be written with a few letters. */
function structureOf(line: string): string | undefined {
  const word = /^[.()[\]{}<>,|_:~A-Za-z-]+(?!\S)/.exec(line)?.[0];
  if (word === undefined || !/^\.+$|[()[\]{}<>]/.test(word)) return undefined;
  return 2 * word.replace(/[^A-Za-z]/g, "").length < word.length ? word : undefined;
}

export const isAllDots = (line: string): boolean => /^\.+$/.test(line);

/** `records` are the first of a file, each as its lines after any header. */
export function isDotBracket(records: readonly (readonly string[])[]): boolean {
  return records.every(([sequence = "", ...rest]) => {
    if (!/^[A-Za-z]/.test(sequence)) return false;
    if (rest.some((line) => structureOf(line) && /[()[\]{}<]/.test(line))) return true;
    // Dots alone are also gaps in aligned FASTA, so they count only when they are the one other line, and fit.
    const isUnpaired = rest.length === 1 && isAllDots(rest[0]) && rest[0].length === sequence.length;
    return isUnpaired && /^[A-Z]+$/i.test(sequence) && guessKind(sequence) !== "protein";
  });
}

export class DotBracketParser extends TextParser {
  private isOpen = false;
  /** Of all the record's structures together, since each may be wrapped. */
  private structureLength = 0;

  protected read(line: string): void {
    if (line === "" || this.cursor.isComment()) return;
    if (line.startsWith(">")) {
      this.open(line.slice(1));
      return;
    }
    const structure = this.isOpen ? structureOf(line) : undefined;
    if (structure) this.structureLength += structure.length;
    // RNAfold -p ends a record with the frequency of its best structure.
    else if (!line.startsWith(" frequency of ")) {
      if (!this.isOpen || this.structureLength > 0) this.open("");
      // RNAsubopt puts two numbers after the sequence.
      this.append(this.residuesOf(line.replace(/\s+-?\d[-\d.\s]*$/, "")));
    }
  }

  end(): void {
    if (!this.isOpen) return;
    const { length, structureLength } = this;
    if (structureLength > 0 && structureLength % length !== 0) {
      const problem = `The record has ${length} residues, but ${structureLength} characters of structure.`;
      throw this.cursor.fault("wrong-format", `${problem} Give a structure one character for each residue.`);
    }
    this.finish();
    this.structureLength = 0;
  }

  private open(header: string): void {
    this.end();
    this.cursor.record++;
    this.draft.headerText(header);
    this.isOpen = true;
  }
}
