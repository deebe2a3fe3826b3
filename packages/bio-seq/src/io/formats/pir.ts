// PIR, or NBRF: ">P1;name", a line of description, and the sequence, which ends in "*".
import { quote } from "../../checks.ts";
import { TextParser } from "../format-parser.ts";
import { looksLikeSequence } from "../plain-text.ts";

/** The code says what the sequence is: a protein, a fragment of one, linear or circular DNA, and so on. */
const HEADER = /^>(?:P1|F1|D1|DL|DC|RL|RC|N1|N3|XX);/;

/** Such as "C;Species: Homo sapiens". MODELLER puts these before the first record too. */
const ANNOTATION = /^[A-Z];/;

/** FASTA that was made from PIR may keep the code in its header, and has the sequence where the description was. */
export function isPir(opening: readonly string[]): boolean {
  const [first, second = "", third = ""] = opening;
  if (ANNOTATION.test(first)) return HEADER.test(opening[opening.length - 1]);
  return HEADER.test(first) && !(looksLikeSequence(second) && (second.length >= third.length || third[0] === ">"));
}

export class PirParser extends TextParser {
  private name: string | undefined;
  private hasDescription = false;
  /** Whether the latest line ended in `*`. If more follows, that was a stop codon. */
  private isClosed = false;

  protected read(line: string): void {
    const { cursor } = this;
    if (HEADER.test(line)) {
      this.end();
      cursor.record++;
      this.name = line.replace(HEADER, "").trim();
    } else if (this.name !== undefined && !this.hasDescription) {
      this.draft.headerText(`${this.name} ${line.trim()}`);
      this.hasDescription = true;
    } else if (line !== "" && !cursor.isComment() && !ANNOTATION.test(line)) this.readResidues(line);
  }

  private readResidues(line: string): void {
    if (this.name === undefined || line.startsWith(">")) {
      throw this.cursor.fault("wrong-format", `A PIR record starts as ">P1;name" does, but found ${quote(line)}.`);
    }
    const residues = (this.isClosed ? "*" : "") + this.residuesOf(line);
    this.isClosed = residues.endsWith("*");
    this.append(this.isClosed ? residues.slice(0, -1) : residues);
  }

  end(): void {
    if (this.name === undefined) return;
    if (!this.isClosed) {
      const problem = `The PIR record ${quote(this.name)} does not end in "*".`;
      throw this.cursor.fault("truncated", `${problem} Check that it is complete, or give the format as fasta.`);
    }
    this.finish();
    this.name = undefined;
    this.hasDescription = false;
    this.isClosed = false;
  }
}
