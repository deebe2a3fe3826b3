// Text with no header: one sequence, or on request one a line.
import type { SeqError } from "../error.ts";
import { FastaParser, HEADER_MARK } from "./fasta-parser.ts";

/** How far past a fault to look for a header, which would be the better diagnosis. */
const LINES_BEFORE_HEADER = 1000;

/** Programs wrap at this many letters or more. */
const LEAST_WRAPPING_WIDTH = 50;
/** Lines that are all of one length between this and that are more likely a list of primers or guides. */
const SHORTEST_OLIGO = 15;

export class PlainParser extends FastaParser {
  private firstLine = 0;
  private fault: SeqError | undefined;
  /** The residues in the first line, in the latest, and in all whole lines. */
  private firstWidth = 0;
  private lastWidth = 0;
  private joined = 0;
  private lines = 0;
  /** Whether a line before the latest differs in length from the first. */
  private isRagged = false;

  override readLine(): number {
    const { cursor } = this;
    this.firstLine ||= cursor.line;
    cursor.record ||= 1;
    if (cursor.first === HEADER_MARK) {
      const problem = `There is text before the first header (line ${cursor.line}). Remove it, or start it with ">" or ";".`;
      throw cursor.fault("text-before-header", problem, { line: this.firstLine });
    }
    if (this.fault && cursor.line > this.firstLine + LINES_BEFORE_HEADER) throw this.fault;
    const end = super.readLine();
    if (this.fault || this.length === this.joined) return end;
    if (this.options.onePerLine) this.finishLine();
    else this.joinLine();
    return end;
  }

  override end(): void {
    if (this.fault) throw this.fault;
    if (this.options.onePerLine && this.cursor.record > 1) return;
    super.end();
    const doubt = this.doubtfulLines();
    if (doubt) this.cursor.warn("joined-lines", `There is no header, so ${doubt} were joined into one sequence.`);
  }

  /** Puts the fault off, in case a header follows. */
  override refuse(fault: SeqError): void {
    this.fault ??= fault;
  }

  private finishLine(): void {
    this.draft.headerText(`line${this.cursor.line}`);
    this.finish();
    this.cursor.record++;
  }

  private joinLine(): void {
    this.isRagged ||= this.lastWidth !== this.firstWidth;
    this.lastWidth = this.length - this.joined;
    this.firstWidth ||= this.lastWidth;
    this.joined = this.length;
    this.lines++;
  }

  /** What makes the lines unlike wrapped text, whose lines are of one length but for a shorter last one. */
  private doubtfulLines(): string | undefined {
    const { firstWidth, lastWidth, lines } = this;
    const isNarrow = firstWidth < LEAST_WRAPPING_WIDTH;
    const isUneven = this.isRagged || lastWidth > firstWidth || (lastWidth < firstWidth && lines === 2 && isNarrow);
    if (isUneven) return "lines of uneven length";
    const isList = lines > 1 && lastWidth === firstWidth && isNarrow && firstWidth >= SHORTEST_OLIGO;
    return isList ? `${lines} lines of ${firstWidth} letters` : undefined;
  }
}
