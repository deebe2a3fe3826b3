import { ByteBuffer } from "../bytes.ts";
import { quote, requireOneOf } from "../checks.ts";
import type { LineCursor, LineParser } from "./cursor.ts";
import { withText } from "./decode.ts";
import { detect, isEnough } from "./detect.ts";
import type { Draft } from "./draft.ts";
import { FastaParser } from "./fasta-parser.ts";
import { FastqParser } from "./fastq-parser.ts";
import { ClustalParser } from "./formats/clustal.ts";
import { DotBracketParser } from "./formats/dot-bracket.ts";
import { EmblParser, GenBankParser } from "./formats/flat-file.ts";
import { PhylipParser } from "./formats/phylip.ts";
import { PirParser } from "./formats/pir.ts";
import { isStockholmHeader, StockholmParser } from "./formats/stockholm.ts";
import { TableParser } from "./formats/table.ts";
import { LONG_LINE, lineBlocks } from "./line-blocks.ts";
import { checkReadingSpelling, type ParserOptions, type SequenceFormat } from "./options.ts";
import { PlainParser } from "./plain-parser.ts";
import type { Source } from "./source.ts";
import { type UnreadFormat, unreadFormatOf } from "./unread-formats.ts";

type ParserClass = new (cursor: LineCursor, draft: Draft<unknown>, options: ParserOptions) => LineParser;

const FORMATS: Readonly<Record<SequenceFormat, { readonly name: string; readonly Parser: ParserClass }>> = {
  fasta: { name: "FASTA", Parser: FastaParser },
  fastq: { name: "FASTQ", Parser: FastqParser },
  genbank: { name: "GenBank", Parser: GenBankParser },
  embl: { name: "EMBL", Parser: EmblParser },
  swiss: { name: "Swiss-Prot", Parser: EmblParser },
  stockholm: { name: "Stockholm", Parser: StockholmParser },
  clustal: { name: "Clustal", Parser: ClustalParser },
  phylip: { name: "PHYLIP", Parser: PhylipParser },
  pir: { name: "PIR", Parser: PirParser },
  "dot-bracket": { name: "dot-bracket", Parser: DotBracketParser },
  table: { name: "a table of names and sequences", Parser: TableParser },
};

const MOST_OPENING_LINES = 100;

/** Holds the first lines back until they tell the format, and then hands all the input to the parser of that. */
export class SequenceParser implements LineParser {
  format: SequenceFormat | undefined;
  private parser: LineParser | undefined;
  /** The lines from the first that is not blank or a comment, as text and as they came. */
  private readonly opening: string[] = [];
  private readonly held = new ByteBuffer();
  private firstLine = 0;
  private announced: UnreadFormat | undefined;

  constructor(
    private readonly cursor: LineCursor,
    private readonly draft: Draft<unknown>,
    private readonly options: ParserOptions,
  ) {
    checkReadingSpelling(options);
    const format = options.format && requireOneOf("format", options.format, Object.keys(FORMATS) as SequenceFormat[]);
    requireOneOf("qualityEncoding", options.qualityEncoding ?? "phred33", ["phred33", "phred64", "solexa"]);
    this.format = format;
    // FASTA takes nearly any text, so asking for it or FASTQ still refuses what is plainly something else.
    if (format && format !== "fasta" && format !== "fastq") this.parser = this.parserOf(format);
  }

  readLine(): number {
    return this.parser ? this.parser.readLine() : this.readOpening();
  }

  readStart(): number {
    if (!this.parser && this.opening.length > 0) {
      this.look(LONG_LINE);
      this.start();
    }
    return this.parser?.readStart?.() ?? 0;
  }

  end(): void {
    if (!this.parser && this.opening.length > 0) this.start();
    this.cursor.isAtEnd = true;
    this.parser?.end();
  }

  private readOpening(): number {
    const { cursor, opening, held } = this;
    const end = cursor.lineEnd();
    if (opening.length === 0 && (cursor.isBlank() || cursor.isComment())) {
      const comment = cursor.text(cursor.start, end);
      if (isStockholmHeader(comment)) this.parser = this.parserOf("stockholm", cursor.line);
      else if (comment.startsWith("#")) this.announced ??= unreadFormatOf(comment.split(" ")[0]);
      return end;
    }
    this.firstLine ||= cursor.line;
    this.look(end);
    const isFull = opening.length === MOST_OPENING_LINES || held.length + end - cursor.start >= LONG_LINE;
    if (isFull || isEnough(opening)) return this.start().readLine();
    held.append(cursor.bytes.subarray(cursor.start, end + 1));
    return end;
  }

  /** A long line is cut where it may be when it comes in parts, so that the format never depends on the chunks. */
  private look(end: number): void {
    const { cursor } = this;
    this.opening.push(cursor.text(cursor.start, Math.min(end, cursor.start + LONG_LINE)).trimEnd());
  }

  private start(): LineParser {
    const parser = this.choose();
    this.parser = parser;
    // Fed through this object, like all other lines, so that the engine sees one kind of parser in the cursor's loop.
    this.cursor.replay(this.held.view(), this.firstLine, this);
    return parser;
  }

  private choose(): LineParser {
    const { cursor, opening, options, firstLine: line } = this;
    const found = detect(opening, this.announced, options);
    if (typeof found === "object") {
      const problem = `This looks like ${found.name}, which is not read as sequences. ${found.advice}.`;
      throw cursor.fault("wrong-format", problem, { line });
    }
    // The FASTQ parser says best what is wrong with a first line that is not its own.
    if (options.format === "fastq" && ["fasta", "plain", "unknown"].includes(found)) return this.parserOf("fastq");
    if (found !== "plain" && found !== "unknown") return this.parserOf(found, line);
    this.format = "fasta";
    const parser = new PlainParser(cursor, this.draft, options);
    if (found === "plain") return parser;
    const problem = `This is no known format, and not plainly a sequence: it starts with ${quote(opening[0])}.`;
    const advice =
      'Put a header such as ">name" above a sequence, or give a table just two columns: name, then sequence.';
    parser.refuse(cursor.fault("wrong-format", `${problem} ${advice}`, { line }));
    return parser;
  }

  /** `line` is where the content showed the format. */
  private parserOf(format: SequenceFormat, line?: number): LineParser {
    const { cursor, options } = this;
    if (options.format && options.format !== format) {
      const problem = `This looks like ${FORMATS[format].name}, not ${FORMATS[options.format].name}.`;
      throw cursor.fault("wrong-format", problem, { line });
    }
    this.format = format;
    return new FORMATS[format].Parser(cursor, this.draft, options);
  }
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
