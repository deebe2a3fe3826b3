import { quote } from "../checks.ts";
import { COLOUR_SPACE_PROBLEM, isColourSpace, LETTERS_ADVICE } from "../record/letters.ts";
import type { LineCursor, LineParser } from "./cursor.ts";
import type { Draft } from "./draft.ts";
import { LF } from "./line-blocks.ts";
import type { ParserOptions, QualityEncoding } from "./options.ts";
import { QualitySurvey } from "./quality-survey.ts";

const READ_MARK = 0x40;
const PLUS = 0x2b;
const TILDE = 0x7e;

/** Reads FASTQ as Cock et al. (2010) define it: lines may wrap, and only their count tells where qualities end. */
export class FastqParser implements LineParser {
  private readonly cursor: LineCursor;
  private readonly draft: Draft<unknown>;
  private readonly encoding: QualityEncoding;
  private readonly lowest: number;
  private readonly scores: Uint8Array;
  private expecting: "header" | "residues" | "qualities" = "header";
  private length = 0;
  private qualityCount = 0;
  /** The header is decoded only if a `+` line needs it, or before its block goes. */
  private header: string | undefined = "";
  private headerStart = 0;
  /** Until it is complete, and only if no encoding was given. */
  private survey: QualitySurvey | undefined;

  constructor(cursor: LineCursor, draft: Draft<unknown>, { qualityEncoding }: ParserOptions) {
    const encoding = qualityEncoding ?? "phred33";
    this.survey = qualityEncoding ? undefined : new QualitySurvey();
    this.cursor = cursor;
    this.draft = draft;
    this.encoding = encoding;
    this.lowest = { phred33: 33, phred64: 64, solexa: 59 }[encoding];
    this.scores = new Uint8Array(128).map((_, code) =>
      encoding === "solexa" ? Math.round(10 * Math.log10(10 ** ((code - 64) / 10) + 1)) : code - this.lowest,
    );
  }

  readLine(): number {
    const end =
      this.expecting === "header"
        ? this.readHeader()
        : this.expecting === "qualities"
          ? this.readQualities()
          : this.cursor.first === PLUS
            ? this.readPlus()
            : this.readResidues();
    if (end + 1 === this.cursor.bytes.length && this.expecting === "residues") this.headerText();
    return end;
  }

  end(): void {
    this.endSurvey();
    if (this.expecting === "header") return;
    const missing =
      this.expecting === "residues" ? 'before the "+" line' : `after ${this.qualityCount} of ${this.length} qualities`;
    throw this.cursor.fault("truncated", `The input ends ${missing}. Check that the file is complete.`);
  }

  private headerText(): string {
    const { cursor, headerStart } = this;
    this.header ??= cursor.text(headerStart, cursor.bytes.indexOf(LF, headerStart)).trim();
    return this.header;
  }

  private readHeader(): number {
    const { cursor } = this;
    const end = cursor.lineEnd();
    if (cursor.isBlank()) return end;
    cursor.record++;
    if (cursor.first !== READ_MARK) {
      const hint = cursor.first === 0x3e ? " This looks like FASTA." : "";
      throw cursor.fault("wrong-format", `A FASTQ record starts with "@", but found ${quote(cursor.text())}.${hint}`);
    }
    this.header = undefined;
    this.headerStart = cursor.start + 1;
    this.draft.header(this.headerStart, end);
    this.length = 0;
    this.qualityCount = 0;
    this.expecting = "residues";
    return end;
  }

  /** The line's end, if there is only white space from `at` to there. All before `at` is ASCII. */
  private endAfter(at: number): number | undefined {
    const { cursor } = this;
    const end = cursor.lineEnd();
    return /^[ \t\xa0]*$/.test(cursor.text(at, end)) ? end : undefined;
  }

  private readResidues(): number {
    const { cursor } = this;
    const stop = cursor.skipResidues(cursor.start);
    const end = cursor.bytes[stop] === LF ? stop : (this.endAfter(stop) ?? this.refuseResidues(stop));
    if (stop === cursor.start) return end;
    this.draft.residues(cursor.start, stop);
    this.draft.sequenceLine(end);
    this.length += stop - cursor.start;
    return end;
  }

  private refuseResidues(stop: number): never {
    const { cursor } = this;
    if (isColourSpace(cursor.text())) throw cursor.fault("wrong-format", COLOUR_SPACE_PROBLEM);
    const found = cursor.characterAt(stop);
    const advice = /\s/.test(found) ? "Remove the spaces." : LETTERS_ADVICE;
    const problem = `${quote(found)} cannot stand in a FASTQ sequence. ${advice}`;
    throw cursor.fault("invalid-character", problem, { column: stop - cursor.start + 1 });
  }

  private readPlus(): number {
    const { cursor } = this;
    const from = cursor.start + 1;
    const end = cursor.bytes[from] === LF ? from : cursor.lineEnd();
    if (end > from && !this.repeatsHeader(from, end)) {
      const found = quote(cursor.text(from, end));
      const problem = `The "+" line must be bare or repeat the header ${quote(this.headerText())}, but has ${found}.`;
      throw cursor.fault("header-mismatch", problem);
    }
    this.expecting = "qualities";
    this.finishIfComplete();
    return end;
  }

  private repeatsHeader(from: number, end: number): boolean {
    if (this.header === undefined && this.cursor.same(this.headerStart, from, end + 1 - from)) return true;
    const repeated = this.cursor.text(from, end).trim();
    return repeated === "" || repeated === this.headerText();
  }

  private readQualities(): number {
    const { cursor } = this;
    const stop = cursor.skip(cursor.start, this.lowest, TILDE);
    const end = cursor.bytes[stop] === LF ? stop : this.endAfter(stop);
    if (end === undefined || this.qualityCount + stop - cursor.start > this.length) this.refuseQualities(stop);
    this.draft.qualities(cursor.start, stop, this.scores);
    if (this.survey?.add(cursor.bytes.subarray(cursor.start, stop))) this.endSurvey();
    this.qualityCount += stop - cursor.start;
    this.finishIfComplete();
    return end;
  }

  private endSurvey(): void {
    if (this.survey?.looksLikePhred64()) {
      const problem = "The qualities look like Phred+64, but were read as Phred+33, which would make each 31 too high.";
      this.cursor.warn("phred64", problem);
    }
    this.survey = undefined;
  }

  private refuseQualities(stop: number): never {
    const { cursor, length, qualityCount } = this;
    const isWholeLine = this.endAfter(stop) !== undefined;
    const count = qualityCount + (isWholeLine ? stop : cursor.lineEnd()) - cursor.start;
    const ranIntoNextRead = count > length && qualityCount > 0 && cursor.first === READ_MARK;
    if (ranIntoNextRead || isWholeLine) {
      const found = ranIntoNextRead ? `${qualityCount} qualities (${count} with this line)` : `${count} qualities`;
      throw cursor.fault("quality-length", `There are ${found} for ${length} residues.`);
    }
    const range = `${quote(String.fromCharCode(this.lowest))} to "~"`;
    const problem = `${quote(cursor.characterAt(stop))} is not a ${this.encoding} quality, which runs from ${range}.`;
    const advice = /\s/.test(cursor.characterAt(stop)) ? " Remove the spaces." : "";
    throw cursor.fault("invalid-quality", problem + advice, { column: stop - cursor.start + 1 });
  }

  private finishIfComplete(): void {
    if (this.qualityCount < this.length) return;
    this.draft.finish(this.length, true);
    this.expecting = "header";
  }
}
