// CKY parsing as a chart-cell recurrence. A span's cell holds only the symbols that derive it.
import {
  type CellRecurrence,
  cellRecurrence,
  counting,
  type Items,
  intervals,
  type Term,
  viterbi,
} from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/**
 * For each symbol that derives the words, the probability of its best parse. `rules["S"]["NP VP"]` is the probability
 * of S → NP VP, and `rules["V"]["saw"]` that of V → saw. Labels spell the tree.
 */
export function cky(
  rules: Readonly<Record<string, Readonly<Record<string, number>>>>,
  words: readonly string[],
): CellRecurrence<number, [from: number, to: number], string> {
  const heads = (body: string): string[] => Object.keys(rules).filter((head) => Object.hasOwn(rules[head], body));
  return cellRecurrence(
    viterbi,
    intervals(words.length),
    ({ item, cell, getCell, times, constant, label, one }, i, j) => {
      const reduce = (body: string, ...parts: Term[]): Items<string> =>
        cell(
          heads(body).map((head) =>
            item(head, times(label(`(${head}`, constant(rules[head][body])), ...parts, label(")", one))),
          ),
        );
      if (j === i + 1) return reduce(words[i], label(words[i], one));
      const splits = Array.from({ length: j - i - 1 }, (_, k) => i + 1 + k);
      return cell(
        splits.map((k) =>
          getCell([i, k], (B, left) => getCell([k, j], (C, right) => reduce(`${B} ${C}`, left, right))),
        ),
      );
    },
  );
}

if (isMain(import.meta)) {
  const english = {
    S: { "NP VP": 1 },
    VP: { "V NP": 0.6, "VP PP": 0.4 },
    NP: { "NP PP": 0.1, she: 0.3, stars: 0.3, telescopes: 0.3 },
    PP: { "P NP": 1 },
    V: { saw: 1 },
    P: { with: 1 },
  };
  const sentence = cky(english, "she saw stars with telescopes".split(" "));
  console.log(`${solve(sentence.over(counting, () => 1n)).value.get("S")} parses, of which the likeliest is`);
  console.log(best(solve(sentence)).labels.join(" ").replaceAll(" )", ")"));
}
