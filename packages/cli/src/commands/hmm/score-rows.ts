import type { ProfileAlignment, ProfileHit } from "@subproblem/bio-grammars";
import { jsonLine, plainText, tableLine, tsvLine } from "../../formats.ts";

export type ScoreFormat = "text" | "json" | "tsv";

const WIDTHS = [-16, -24, 9];
const BLOCK = 60;

/** A profile's numbers have five decimals, so further digits of a score would be noise. */
const rounded = (bits: number): number => Number(bits.toFixed(4));

export function headerOf(format: ScoreFormat): string {
  if (format === "text") return tableLine(["model", "id", "bits"], WIDTHS);
  return format === "tsv" ? tsvLine(["model", "id", "bitScore", "error"]) : "";
}

export function failureRow(format: ScoreFormat, model: string, id: string, error: string): string {
  if (format === "text") return tableLine([model, id, null, error], WIDTHS);
  return format === "tsv" ? tsvLine([model, id, null, error]) : jsonLine({ model, id, error });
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
  format: ScoreFormat,
  model: string,
  id: string,
  bits: number,
  alignment: ProfileAlignment | undefined,
): string {
  if (format === "tsv") return tsvLine([model, id, rounded(bits), ""]);
  if (format === "json") {
    const more = alignment && { viterbiBitScore: rounded(alignment.bitScore), hits: alignment.hits };
    return jsonLine({ model, id, bitScore: rounded(bits), ...more });
  }
  const hits = alignment?.hits.map(hitText).join("") ?? "";
  return tableLine([model, id, Number.isFinite(bits) ? bits.toFixed(1) : null], WIDTHS) + hits;
}
