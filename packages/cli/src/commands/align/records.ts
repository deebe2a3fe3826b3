// Output for programs: JSON, TSV and aligned FASTA.
import { formatSequences } from "@subproblem/bio-seq";
import { type Cell, jsonLine, tsvLine } from "../../formats.ts";
import type { Layout } from "./layout.ts";
import type { Pair, Result } from "./results.ts";
import type { Settings } from "./settings.ts";
import { type Found, givenSpan } from "./strands.ts";

const LEAST_LISTED = 0.01;

/** The last digits of a probability depend on the order of the sums. */
const rounded = (probability: number): number => Number(probability.toPrecision(6));

function likelyPairs(probabilities: readonly Float64Array[]): [i: number, j: number, probability: number][] {
  const pairs: [number, number, number][] = [];
  for (const [i, row] of probabilities.entries()) {
    for (let j = 0; j < row.length; j++) if (row[j] >= LEAST_LISTED) pairs.push([i, j, rounded(row[j])]);
  }
  return pairs;
}

type Fields = Record<string, Cell | readonly unknown[]>;

/** The fields of each line. Those that were not asked for are `undefined`. */
function linesOf([a, b]: Pair, { score, strand, alignments, coOptimal }: Result, { top }: Settings): Fields[] {
  if (alignments.length === 0) return [{ a: a.id, b: b.id, score, strand, coOptimal }];
  return alignments.map((found, k) => {
    const { matchLine: _, posterior, ...fields } = found;
    const shares = posterior?.map((p) => p && rounded(p));
    return { a: a.id, b: b.id, rank: top && k + 1, ...fields, ...givenSpan(a, found), coOptimal, posterior: shares };
  });
}

export const jsonLayout = (settings: Settings): Layout => ({
  header: () => "",
  row(pair, result) {
    const [first, ...rest] = linesOf(pair, result, settings);
    const matchProbabilities = result.probabilities && likelyPairs(result.probabilities);
    return [{ ...first, matchProbabilities }, ...rest].map(jsonLine).join("");
  },
  failure: ([a, b], error) => jsonLine({ a: a.id, b: b.id, error }),
});

export function tsvLayout(settings: Settings): Layout {
  const { top, scoreOnly, count, posterior, bothStrands } = settings;
  const columns = [
    ...["a", "b", ...(top ? ["rank"] : []), "score", ...(bothStrands ? ["strand"] : [])],
    ...(scoreOnly ? [] : ["startA", "endA", "startB", "endB", "identities", "gaps", "alignedA", "alignedB"]),
    ...(count ? ["coOptimal"] : []),
    ...(posterior ? ["posterior"] : []),
    "error",
  ];
  function cell(column: string, value: Fields[string]): Cell {
    if (Array.isArray(value)) return value.map((p) => p ?? "NA").join();
    // A row may start with a gap, and must stay as it is.
    return column.startsWith("aligned") && typeof value === "string" ? { verbatim: value } : (value as Cell);
  }
  const line = (fields: Fields): string => tsvLine(columns.map((column) => cell(column, fields[column])));
  return {
    header: () => tsvLine(columns),
    row: (pair, result) =>
      linesOf(pair, result, settings)
        .map((fields) => line({ ...fields, error: "" }))
        .join(""),
    failure: ([a, b], error) => line({ a: a.id, b: b.id, error }),
  };
}

export function fastaLayout({ top, width }: Settings): Layout {
  function records([a, b]: Pair, alignment: Found, facts: string): string {
    const span = (start: number, end: number): string => (start < end ? ` ${start + 1}-${end}` : "");
    const { startA, endA } = givenSpan(a, alignment);
    const strand = alignment.strand ? ` strand=${alignment.strand}` : "";
    const first = [a.id + span(startA, endA) + strand + facts, alignment.alignedA] as const;
    const second = [b.id + span(alignment.startB, alignment.endB) + facts, alignment.alignedB] as const;
    return formatSequences([first, second], { width });
  }
  return {
    header: () => "",
    row(pair, { alignments, coOptimal }) {
      const count = coOptimal === undefined ? "" : ` coOptimal=${coOptimal}`;
      const facts = ({ score }: Found, k: number): string => `${top ? ` rank=${k + 1}` : ""} score=${score}${count}`;
      return alignments.map((alignment, k) => records(pair, alignment, facts(alignment, k))).join("");
    },
    failure: () => "",
  };
}
