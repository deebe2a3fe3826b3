// Picking one word for each place under a bigram model. The problem is exact; a beam is only a way to solve it.
import { type CellRecurrence, cellRecurrence, grid, viterbi } from "@subproblem/dp-core";
import { beam, best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** For each last word, the probability of the likeliest sentence. The first word follows `""`. Labels are the words. */
export function bigramDecoder(
  candidates: readonly (readonly string[])[],
  chance: (previous: string, word: string) => number,
): CellRecurrence<number, [words: number], string> {
  return cellRecurrence(
    viterbi,
    grid(candidates.length + 1),
    ({ item, cell, getCell, times, constant, label, one }, i) =>
      i === 0
        ? item("", one)
        : getCell([i - 1], (previous, sentence) =>
            cell(
              candidates[i - 1].map((word) =>
                item(word, times(sentence, label(word, constant(chance(previous, word))))),
              ),
            ),
          ),
  );
}

if (isMain(import.meta)) {
  const bigrams: Record<string, number> = {
    " there": 0.4,
    " their": 0.3,
    "there sun": 0.02,
    "their son": 0.3,
    "son rows": 0.1,
    "sun rose": 0.5,
  };
  const heard = bigramDecoder(
    [
      ["there", "their"],
      ["sun", "son"],
      ["rose", "rows", "roes"],
    ],
    (previous, word) => bigrams[`${previous} ${word}`] ?? 0.001,
  );
  for (const width of [1, 3]) {
    const solution = solve(heard, { solver: beam({ width }) });
    console.log(`width ${width}: ${best(solution).labels.join(" ")} (${solution.pruned ? "pruned" : "exact"})`);
  }
}
