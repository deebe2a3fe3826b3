// Runs in the browser as a page's own script, where the page's policy holds. Code sent by the driver is exempt from it.
import { best, countAlgebra, derivations, drawChart, explain, solve, solveAll } from "subproblem";
import { align, foldRna, hiddenMarkovModel, hmmLogLikelihood, nussinovAlgebras } from "subproblem/bio";
import { editDistance } from "subproblem/examples";
import { readSequences, reverseComplement } from "subproblem/seq";
import { rows, score } from "../programs/alignment.ts";

export function dna(length: number, seed: number): string {
  let state = seed;
  return Array.from({ length }, () => {
    state = (state * 48271) % 2147483647;
    return "ACGT"[state % 4];
  }).join("");
}

export interface Findings {
  readonly paths: readonly string[];
  readonly answers: Readonly<Record<string, unknown>>;
}

export async function probe(): Promise<Findings> {
  const [a, b] = [dna(300, 1), dna(280, 2)];
  const gzipped = new Blob([`>a\n${a}\n>b\n${b}\n`]).stream().pipeThrough(new CompressionStream("gzip"));
  const records = [];
  for await (const record of readSequences(gzipped)) records.push(record);
  const islands = hiddenMarkovModel({
    states: ["sea", "island"],
    symbols: [..."ACGT"],
    start: [0.5, 0.5],
    transitions: [
      [0.9, 0.1],
      [0.2, 0.8],
    ],
    emissions: [
      [0.3, 0.2, 0.2, 0.3],
      [0.1, 0.4, 0.4, 0.1],
    ],
  });
  const [aligned, edits] = [solve(score.on(a, b)), solve(editDistance(a, b))];
  const [, second] = derivations(aligned);
  return {
    paths: [score.on(a, b), nussinovAlgebras().pairs.on(a), edits.problem].map((problem) => explain(problem).path),
    answers: {
      score: aligned.value,
      rows: best(aligned).evaluate(rows),
      second: second.value,
      batch: solveAll([3, 4, 5, 6].map((seed) => score.on(a.slice(0, 60), dna(60, seed)))),
      count: String(solve(countAlgebra(score.grammar).on("ACG", "TCA")).value),
      edits: edits.value,
      picture: drawChart(solve(editDistance("kitten", "sitting"))),
      complements: records.map((record) => reverseComplement(record).residues),
      local: align(records[0], records[1], { mode: "local", match: 2, mismatch: -3, gapOpen: 5, gapExtend: 2 }),
      fold: foldRna(a.slice(0, 80)),
      // Kernels rescale where plain solvers take logarithms, so the last digits differ.
      likelihood: hmmLogLikelihood(islands, a).toFixed(8),
    },
  };
}
