import { requireOneOf } from "../checks.ts";
import type { LineCursor, LineParser } from "./cursor.ts";
import { withText } from "./decode.ts";
import type { Draft } from "./draft.ts";
import { FastaParser } from "./fasta-parser.ts";
import { FastqParser, READ_MARK } from "./fastq-parser.ts";
import { lineBlocks } from "./line-blocks.ts";
import { checkReadingSpelling, type ParserOptions } from "./options.ts";
import type { Source } from "./source.ts";

/** Finds the first significant line, and hands the input from there to the parser of its format. */
export class SequenceParser implements LineParser {
  format: "fasta" | "fastq" | undefined;
  private parser: LineParser | undefined;
  private readonly cursor: LineCursor;
  private readonly draft: Draft<unknown>;
  private readonly options: ParserOptions;

  constructor(cursor: LineCursor, draft: Draft<unknown>, options: ParserOptions) {
    checkReadingSpelling(options);
    this.format = options.format && requireOneOf("format", options.format, ["fasta", "fastq"] as const);
    requireOneOf("qualityEncoding", options.qualityEncoding ?? "phred33", ["phred33", "phred64", "solexa"]);
    this.cursor = cursor;
    this.draft = draft;
    this.options = options;
  }

  readLine(): number {
    if (this.parser) return this.parser.readLine();
    const { cursor, draft, options } = this;
    if (cursor.isBlank() || cursor.isComment()) return cursor.lineEnd();
    this.format ??= cursor.first === READ_MARK ? "fastq" : "fasta";
    const likely = likelyFormat(cursor.text(cursor.start, Math.min(cursor.lineEnd(), cursor.start + 20)));
    if (likely && likely.toLowerCase() !== this.format) {
      const expected = options.format?.toUpperCase() ?? "FASTA or FASTQ";
      throw cursor.fault("wrong-format", `This looks like ${likely}, not ${expected}.`);
    }
    this.parser =
      this.format === "fasta"
        ? new FastaParser(cursor, draft, options)
        : new FastqParser(cursor, draft, options.qualityEncoding ?? "phred33");
    return this.parser.readLine();
  }

  readStart(): number {
    return this.parser?.readStart?.() ?? 0;
  }

  end(): void {
    this.parser?.end();
  }
}

function likelyFormat(start: string): string | undefined {
  if (/^@(HD\tVN|SQ\tSN):/.test(start)) return "SAM";
  if (start.startsWith("@")) return "FASTQ";
  if (start.startsWith("<")) return "HTML or XML (a failed download?)";
  if (start.startsWith("LOCUS ")) return "GenBank";
  if (start.startsWith("ID   ")) return "EMBL or UniProt";
  if (start.startsWith("HMMER3/")) return "a HMMER profile";
  if (start.startsWith("INFERNAL1/")) return "an Infernal model";
  return undefined;
}

/** Runs `parser` over `source`, and yields what it adds to `done` a block at a time, up to any fault. */
export function parseInBatches<T>(
  source: Source,
  cursor: LineCursor,
  parser: LineParser,
  done: T[],
): AsyncGenerator<T[], void> {
  const readStart = (start: Uint8Array): number => cursor.feedStart(start, parser);
  return withText(source, cursor.file, async function* (text) {
    try {
      for await (const block of lineBlocks(text, cursor.file, () => cursor.line, readStart)) {
        cursor.feed(block, parser);
        if (done.length > 0) yield done.splice(0);
      }
      parser.end();
    } catch (error) {
      yield done;
      throw error;
    }
    yield done;
  });
}
