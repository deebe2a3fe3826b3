// Text with no header: one sequence, or on request one a line.
import type { SeqError } from "../error.ts";
import { FastaParser, HEADER_MARK } from "./fasta-parser.ts";

/** How far past a fault to look for a header, which would be the better diagnosis. */
const LINES_BEFORE_HEADER = 1000;

/** Programs wrap at a round number of letters, or at a wide one. */
const isWrappingWidth = (width: number): boolean => width % 10 === 0 || width >= 50;

export class PlainParser extends FastaParser {
  private firstLine = 0;
  private fault: SeqError | undefined;
  /** The residues in the first line, in the latest, and in all whole lines. */
  private firstWidth = 0;
  private lastWidth = 0;
  private joined = 0;
  private isUneven = false;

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
    if (!this.isUneven) return;
    this.cursor.warn("uneven-lines", "There is no header, so lines of uneven length were joined into one sequence.");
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

  /** Wrapped text has lines of one length, but for a shorter last one. */
  private joinLine(): void {
    const width = this.length - this.joined;
    this.firstWidth ||= width;
    const followsShortLine = this.joined > 0 && this.lastWidth !== this.firstWidth;
    const mayBeLast = width < this.firstWidth && isWrappingWidth(this.firstWidth);
    this.isUneven ||= followsShortLine || (width !== this.firstWidth && !mayBeLast);
    this.lastWidth = width;
    this.joined = this.length;
  }
}
