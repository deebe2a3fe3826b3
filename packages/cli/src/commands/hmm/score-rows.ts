import type { ProfileAlignment, ProfileHit } from "@subproblem/bio-grammars";
import { jsonLine, plainText, tableLine, tsvLine } from "../../formats.ts";

export type ScoreFormat = "text" | "json" | "tsv";

export interface Score {
  readonly bits: number;
  /** Absent for a profile that is not calibrated. */
  readonly pValue: number | undefined;
  readonly eValue: number | undefined;
}

/** Scripts may take the last column of the plain table for the score, so it has E-values only when they are asked for. */
export interface Layout {
  readonly format: ScoreFormat;
  readonly showsEvalues: boolean;
}

const WIDTHS = [-16, -24, 9, 9, 9];
const BLOCK = 60;

/** A profile's numbers have five decimals, so further digits of a score would be noise. */
const rounded = (bits: number): number => Number(bits.toFixed(4));

const significant = (chance: number | undefined): number | null =>
  chance === undefined ? null : Number(chance.toPrecision(4));

/** To two digits, as HMMER prints them. */
const brief = (chance: number | undefined): string | number | undefined =>
  chance && (chance < 0.001 ? chance.toExponential(1) : Number(chance.toPrecision(2)));

export function headerOf({ format, showsEvalues }: Layout): string {
  if (format === "text")
    return tableLine(["model", "id", "bits", ...(showsEvalues ? ["P-value", "E-value"] : [])], WIDTHS);
  // Scripts may take columns by number, so newer ones come last.
  return format === "tsv" ? tsvLine(["model", "id", "bitScore", "error", "pValue", "eValue"]) : "";
}

export function failureRow(format: ScoreFormat, model: string, id: string, error: string): string {
  if (format === "text") return tableLine([model, id, null, error], WIDTHS);
  return format === "tsv" ? tsvLine([model, id, null, error, null, null]) : jsonLine({ model, id, error });
}

function hitText({ start, end, modelStart, modelEnd, alignedModel, alignedSequence }: ProfileHit): string {
  let text = `  nodes ${modelStart + 1}..${modelEnd}, residues ${start + 1}..${end}\n`;
  for (let at = 0; at < alignedModel.length; at += BLOCK) {
    text += `    model     ${alignedModel.slice(at, at + BLOCK)}\n`;
    text += `    sequence  ${plainText(alignedSequence.slice(at, at + BLOCK))}\n`;
  }
  return text;
}

export function scoreRow(
  { format, showsEvalues }: Layout,
  model: string,
  id: string,
  score: Score,
  alignment: ProfileAlignment | undefined,
): string {
  const { bits } = score;
  const [pValue, eValue] = [score.pValue, score.eValue].map(significant);
  if (format === "tsv") return tsvLine([model, id, rounded(bits), "", pValue, eValue]);
  if (format === "json") {
    const more = alignment && { viterbiBitScore: rounded(alignment.bitScore), hits: alignment.hits };
    return jsonLine({ model, id, bitScore: rounded(bits), pValue, eValue, ...more });
  }
  const hits = alignment?.hits.map(hitText).join("") ?? "";
  const chances = showsEvalues ? [brief(score.pValue), brief(score.eValue)] : [];
  return tableLine([model, id, Number.isFinite(bits) ? bits.toFixed(1) : null, ...chances], WIDTHS) + hits;
}
