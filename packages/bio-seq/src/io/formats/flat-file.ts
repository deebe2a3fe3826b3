// The flat files of the sequence databases. A record is tagged lines, then numbered lines of sequence, then "//".
// Only the name, the description and the sequence are read, and they are chosen as Biopython chooses them.
import { quote } from "../../checks.ts";
import { TextParser } from "../format-parser.ts";

type Fields = ReadonlyMap<string, string>;

const FIELD_AFTER_SEQUENCE = /^(CONTIG |[A-Z]{2}( {3}|$))/;

const firstWord = (text = ""): string => /[^\s;]*/.exec(text)?.[0] ?? "";

abstract class FlatFileParser extends TextParser {
  /** The tag of a record's first line, of the line before its sequence, and of the others that `headerOf` needs. */
  protected abstract readonly tags: readonly [opening: string, sequence: string, ...others: string[]];
  private fields: Map<string, string> | undefined;
  private tag = "";

  protected abstract headerOf(fields: Fields): string;

  protected read(line: string): void {
    const { cursor, fields } = this;
    const [opening, sequence] = this.tags;
    const [tag] = /^\S*/.exec(line) as RegExpExecArray;
    if (line === "") return;
    if (!fields) {
      // A sequence that was pasted from a web page may start at the line before it.
      if (tag === opening || (tag === sequence && cursor.record === 0)) {
        cursor.record++;
        this.fields = new Map();
        this.readField(this.fields, tag, line);
      } else if (cursor.record > 0) {
        throw cursor.fault("wrong-format", `Expected ${opening} to start a record, but found ${quote(line)}.`);
      }
    } else if (this.isTerminator(line)) this.close(fields);
    else if (tag === opening)
      throw cursor.fault("truncated", "A new record starts before this one's // line. Is it cut off?");
    else if (this.tag === sequence && !FIELD_AFTER_SEQUENCE.test(line)) {
      // Digits become spaces, so that a fault keeps its column.
      this.append(this.residuesOf(line.replace(/\d/g, " ")).toUpperCase());
    } else this.readField(fields, tag, line);
  }

  end(): void {
    const { cursor, fields } = this;
    const [opening] = this.tags;
    if (cursor.record === 0 && cursor.line > 0)
      throw cursor.fault("wrong-format", `No line starts with ${opening}, so there is no record.`);
    if (!fields) return;
    if (fields.has(opening) && this.length !== this.statedLength(fields)) {
      throw cursor.fault("truncated", "The input ends before the record's // line. Check that the file is complete.");
    }
    this.close(fields);
  }

  /** A line with no tag goes on with the field before it. */
  private readField(fields: Map<string, string>, tag: string, line: string): void {
    this.tag = tag || this.tag;
    if (!this.tags.includes(this.tag)) return;
    fields.set(this.tag, `${fields.get(this.tag) ?? ""} ${line.slice(tag.length).trim()}`.trim());
  }

  private statedLength(fields: Fields): number | undefined {
    const digits = /(?<!\S)(\d+) +(?:bp|aa)\b/i.exec(fields.get(this.tags[0]) ?? "")?.[1];
    return digits === undefined ? undefined : Number(digits);
  }

  private close(fields: Fields): void {
    const { cursor, length } = this;
    const header = this.headerOf(fields);
    const stated = this.statedLength(fields);
    if (stated === undefined && !fields.has(this.tags[1])) {
      throw cursor.fault(
        "wrong-format",
        `${quote(firstWord(header))} has no ${this.tags[1]} line, and so no sequence.`,
      );
    }
    if (stated !== undefined && stated !== length) {
      const advice = length === 0 ? "Fetch the record with its sequence." : "Check that the record is complete.";
      const problem = `${quote(firstWord(header))} is said to have ${stated} residues, but holds ${length}.`;
      cursor.warn("stated-length", `${problem} ${advice}`, cursor.line);
    }
    this.draft.headerText(header);
    this.finish();
    this.fields = undefined;
  }
}

/** GenBank and GenPept. */
export class GenBankParser extends FlatFileParser {
  protected readonly tags = ["LOCUS", "ORIGIN", "VERSION", "ACCESSION", "DEFINITION"] as const;

  protected headerOf(fields: Fields): string {
    const names = ["VERSION", "ACCESSION", "LOCUS"].map((tag) => firstWord(fields.get(tag)));
    // Plasmid editors fill the fields that they have no use for with a dot or "unknown".
    const id = names.find((name) => !/^(\.?|<?unknown>?)$/i.test(name)) ?? names[2];
    return `${id} ${fields.get("DEFINITION")?.replace(/\.$/, "") ?? ""}`;
  }
}

/** EMBL, and Swiss-Prot, which has the same layout. */
export class EmblParser extends FlatFileParser {
  protected readonly tags = ["ID", "SQ", "AC", "SV", "DE"] as const;

  protected headerOf(fields: Fields): string {
    const [name, accession, versioned] = ["ID", "AC", "SV"].map((tag) => firstWord(fields.get(tag)));
    const version = /; SV (\d+);/.exec(fields.get("ID") ?? "")?.[1];
    const id = version ? `${name}.${version}` : versioned || accession || name;
    return `${id} ${fields.get("DE") ?? ""}`;
  }
}
