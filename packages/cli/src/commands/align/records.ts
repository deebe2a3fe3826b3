// Output for programs: JSON, TSV and aligned FASTA.
import type { Alignment } from "@subproblem/bio-grammars";
import { formatSequences } from "@subproblem/bio-seq";
import { type Cell, jsonLine, tsvLine } from "../../formats.ts";
import type { Layout } from "./layout.ts";
import { columnProbabilities, type Pair, type Result } from "./results.ts";
import type { Settings } from "./settings.ts";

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

/** The fields of each line. Those that were not asked for are `undefined`. */
function linesOf([a, b]: Pair, result: Result, { top }: Settings): Record<string, Cell | unknown[]>[] {
  const { alignments, coOptimal, probabilities } = result;
  if (alignments.length === 0) return [{ a: a.id, b: b.id, score: result.score, coOptimal }];
  return alignments.map((alignment, k) => {
    const { matchLine: _, ...fields } = alignment;
    const posterior = probabilities && columnProbabilities(alignment, probabilities).map((p) => p && rounded(p));
    return { a: a.id, b: b.id, rank: top && k + 1, ...fields, coOptimal, posterior };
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
  const { top, scoreOnly, count, posterior } = settings;
  const columns = [
    ...["a", "b", ...(top ? ["rank"] : []), "score"],
    ...(scoreOnly ? [] : ["startA", "endA", "startB", "endB", "identities", "gaps", "alignedA", "alignedB"]),
    ...(count ? ["coOptimal"] : []),
    ...(posterior ? ["posterior"] : []),
    "error",
  ];
  const cell = (value: Cell | unknown[]): Cell => (Array.isArray(value) ? value.map((p) => p ?? "NA").join() : value);
  const line = (fields: Record<string, Cell | unknown[]>): string => tsvLine(columns.map((name) => cell(fields[name])));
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
  function records([a, b]: Pair, alignment: Alignment, facts: string): string {
    const span = (start: number, end: number): string => (start < end ? ` ${start + 1}-${end}` : "");
    const first = [a.id + span(alignment.startA, alignment.endA) + facts, alignment.alignedA] as const;
    const second = [b.id + span(alignment.startB, alignment.endB) + facts, alignment.alignedB] as const;
    return formatSequences([first, second], { width });
  }
  return {
    header: () => "",
    row(pair, { alignments, coOptimal }) {
      const count = coOptimal === undefined ? "" : ` coOptimal=${coOptimal}`;
      const facts = ({ score }: Alignment, k: number): string =>
        `${top ? ` rank=${k + 1}` : ""} score=${score}${count}`;
      return alignments.map((alignment, k) => records(pair, alignment, facts(alignment, k))).join("");
    },
    failure: () => "",
  };
}
