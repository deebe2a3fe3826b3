import type { Link } from "@subproblem/bio-grammars";
import { jsonLine, plainText, tsvLine } from "../../formats.ts";
import type { Entry } from "./shelf.ts";

/** `quiet` and `verbose` are CMCompare's too. */
export type LinkFormat = "text" | "json" | "tsv" | "cmcompare" | "quiet" | "verbose";

const FIELDS = ["linkScore", "scoreA", "scoreB", "rna", "structureA", "structureB", "nodesA", "nodesB"] as const;

export const headerOf = (format: LinkFormat): string =>
  format === "tsv" ? tsvLine(["a", "b", ...FIELDS, "error"]) : "";

const bits = (score: number): string => score.toFixed(3);
const title = (a: Entry, b: Entry): string => plainText(`${a.name} against ${b.name}`);
const labels = (a: Entry, b: Entry): string => plainText(`${a.label}   ${b.label}`);

function cellOf(value: Link[keyof Link] | undefined): string | undefined {
  return typeof value === "number" ? bits(value) : value?.toString();
}

function forPeople(a: Entry, b: Entry, link: Link): string {
  const side = (structure: string, { name }: Entry, score: number, nodes: readonly number[]): string =>
    `  ${structure}  ${plainText(name)}: ${bits(score)} bits from node ${nodes[0]}\n`;
  return (
    `${title(a, b)}: link score ${bits(link.linkScore)} bits\n  ${link.rna || "(the empty RNA)"}\n` +
    side(link.structureA, a, link.scoreA, link.nodesA) +
    side(link.structureB, b, link.scoreB, link.nodesB)
  );
}

export function linkRow(format: Exclude<LinkFormat, "verbose">, a: Entry, b: Entry, link: Link | undefined): string {
  if (format === "json") {
    return jsonLine({
      a: a.name,
      b: b.name,
      ...Object.fromEntries(FIELDS.map((field) => [field, link?.[field] ?? null])),
    });
  }
  if (format === "tsv") return tsvLine([a.name, b.name, ...FIELDS.map((field) => cellOf(link?.[field])), ""]);
  if (format === "text") return link ? forPeople(a, b, link) : `${title(a, b)}: no link\n`;
  if (!link) return `${labels(a, b)} no link\n`;
  const scores = [link.scoreA, link.scoreB].map((score) => bits(score).padStart(10));
  const rest =
    format === "quiet" ? [] : [link.rna, link.structureA, link.structureB, `[${link.nodesA}]`, `[${link.nodesB}]`];
  return `${[labels(a, b), ...scores, ...rest].join(" ")}\n`;
}

export function failureRow(format: LinkFormat, a: Entry, b: Entry, error: string): string {
  if (format === "json") return jsonLine({ a: a.name, b: b.name, error });
  if (format === "tsv") return tsvLine([a.name, b.name, ...FIELDS.map(() => null), error]);
  return `${format === "text" ? `${title(a, b)}:` : labels(a, b)} failed: ${plainText(error)}\n`;
}
