import type { Derivation, Problem } from "subproblem";
import { nussinovAlgebras } from "subproblem/bio";
import {
  bigramDecoder,
  cellHmm,
  checkerboard,
  cky,
  coinChange,
  editDistance,
  expressions,
  fibonacci,
  knapsack,
  type LogHmm,
  lineBreaking,
  lineDiff,
  matrixChain,
  shortestPath,
  shortestTour,
  simpleHmm,
  threeWayAlignment,
} from "subproblem/examples";
import { rows, score } from "./alignment.ts";
import { chanceIn, linesIn, nested, numberIn, rowsIn, wholeIn, wordsIn } from "./fields.ts";

export interface Example {
  readonly title: string;
  readonly about: string;
  /** The first text of each field, by its label. */
  readonly inputs: Readonly<Record<string, string>>;
  pose(...inputs: string[]): Problem;
  /** The default lists the labels. */
  spell?(derivation: Derivation, ...inputs: string[]): string;
}

const joined =
  (between: string): Example["spell"] =>
  ({ labels }) =>
    labels.join(between);

function spellEdits({ indices }: Derivation, from: string, to: string): string {
  const path = [[0, 0], ...(indices as number[][]).toReversed()];
  const row = (letters: string[], side: number): string =>
    path
      .slice(1)
      .map((end, k) => {
        const width = Math.max(end[0] - path[k][0], end[1] - path[k][1]);
        return letters.slice(path[k][side], end[side]).join("") || "-".repeat(width);
      })
      .join("");
  return `${row([...from], 0)}\n${row([...to], 1)}`;
}

const TOSSES = { "Tosses (H or T)": "THTTHHHHHHHHHTT", "Chance of heads for the biased coin": "0.9" };

function coins(tosses: string, bias: string): [LogHmm, number[]] {
  if (/[^HT\s]/i.test(tosses)) throw new RangeError("Each toss is H or T.");
  const logs = (...row: number[]): number[] => row.map(Math.log);
  const emit = [logs(0.5, 1 - chanceIn(bias)), logs(0.5, chanceIn(bias))];
  const symbols = (tosses.toUpperCase().match(/[HT]/g) ?? []).map((toss) => Number(toss === "H"));
  return [{ start: logs(0.5, 0.5), move: [logs(0.9, 0.1), logs(0.1, 0.9)], emit }, symbols];
}

const spellCoins = ({ labels }: Derivation): string => labels.map((state) => "FB"[state as number]).join("");

/** By the name of the source file. */
export const examples: Readonly<Record<string, Example>> = {
  "edit-distance": {
    title: "Edit distance",
    about: "The fewest insertions, deletions and replacements that turn one text into another.",
    inputs: { From: "kitten", To: "sitting" },
    pose: editDistance,
    spell: spellEdits,
  },
  fibonacci: {
    title: "Fibonacci numbers",
    about: "The smallest recurrence. Try recursive() with n = 50, and then stop it.",
    inputs: { n: "15" },
    pose: (n) => fibonacci(wholeIn(n)),
  },
  knapsack: {
    title: "Knapsack",
    about: "The most valuable items that fit. memoizing() visits only part of the chart.",
    inputs: { "Items (name, weight, value)": "tent 5 10\nstove 4 7\ncamera 3 6\nbook 2 2", Capacity: "10" },
    pose: (items, capacity) =>
      knapsack(
        rowsIn(items, 3).map(([name, weight, value]) => ({ name, weight: wholeIn(weight), value: numberIn(value) })),
        wholeIn(capacity),
      ),
    spell: ({ labels }) => labels.map((item) => (item as { name: string }).name).join(", "),
  },
  "coin-change": {
    title: "Coin change",
    about: "The fewest coins in one semiring, and the number of ways to pay in another.",
    inputs: { Coins: "2 5 7", Amount: "16" },
    pose: (kinds, amount) =>
      coinChange(
        wordsIn(kinds).map((coin) => wholeIn(coin, 1)),
        wholeIn(amount),
      ),
    spell: joined(" + "),
  },
  "matrix-chain": {
    title: "Matrix chain",
    about: "Where to put the brackets in a product of matrices: a recurrence over intervals.",
    inputs: { Sizes: "40 20 30 10 30 25" },
    pose: (sizes) => matrixChain(wordsIn(sizes).map((size) => wholeIn(size, 1))),
  },
  "line-breaking": {
    title: "Line breaking",
    about: "Lines of even length, by the squares of the room left at their ends.",
    inputs: {
      Text: "Write the recurrence once, as it stands in the textbook, and then choose what to ask of it.",
      Width: "24",
    },
    pose: (text, width) => lineBreaking(wordsIn(text), wholeIn(width, 1)),
    spell: joined(" / "),
  },
  "line-diff": {
    title: "Diff",
    about: "A longest common subsequence of lines, whose labels are the diff.",
    inputs: { Before: "flour\nbutter\nsugar\neggs", After: "flour\noil\nsugar\neggs\nsalt" },
    pose: (before, after) => lineDiff(linesIn(before), linesIn(after)),
    spell: ({ labels }) => labels.map((line) => String(line).trim()).join(", "),
  },
  checkerboard: {
    title: "Checkerboard",
    about: "The cheapest way from the top row to the bottom, in two tables.",
    inputs: { Costs: "4 9 2 6\n7 3 8 5\n1 6 9 2\n5 2 7 8" },
    pose: (costs) => checkerboard(rowsIn(costs).map((row) => row.map(numberIn))),
    spell: joined(" → "),
  },
  "shortest-path": {
    title: "Shortest path",
    about: "Bellman's equation, cycles and all. Only agenda() and compiled() can take the cycles.",
    inputs: {
      "Roads (from, to, length)": "home mill 4\nhome ford 2\nford mill 1\nmill ford 1\nford town 7\nmill town 3",
      From: "home",
      To: "town",
    },
    pose: (roads, from, to) =>
      shortestPath(nested(rowsIn(roads, 3).map(([a, b, length]) => [a, b, numberIn(length)])), from.trim(), to.trim()),
    spell: ({ labels }, _, from) => [from.trim(), ...labels].join(" → "),
  },
  "shortest-tour": {
    title: "Travelling salesman",
    about: "The shortest round trip, over subsets of the cities.",
    inputs: { "Cities (x, y)": "0 0\n8 1\n3 7\n9 6\n1 4" },
    pose(cities) {
      const points = rowsIn(cities, 2).map((row) => row.map(numberIn));
      return shortestTour(points.map(([x, y]) => points.map(([u, v]) => Math.hypot(x - u, y - v))));
    },
    spell: ({ labels }) => [0, ...labels].join(" → "),
  },
  "simple-hmm": {
    title: "Hidden Markov model",
    about: "Was the coin fair (F) or biased (B)? maxPlus is Viterbi's algorithm, and logProbability the forward one.",
    inputs: TOSSES,
    pose: (tosses, bias) => simpleHmm(...coins(tosses, bias)),
    spell: spellCoins,
  },
  "cell-hmm": {
    title: "Hidden Markov model, in chart cells",
    about: "The same coins, with a cell of live states at each toss.",
    inputs: TOSSES,
    pose: (tosses, bias) => cellHmm(...coins(tosses, bias)),
    spell: spellCoins,
  },
  "bigram-decoder": {
    title: "Bigram decoder",
    about: "One word for each place. A beam of width 1 misses the likeliest sentence.",
    inputs: {
      "Candidates (a line for each place)": "there their\nsun son\nrose rows roes",
      "Bigrams (^ is the start; others have 0.001)":
        "^ there 0.4\n^ their 0.3\nthere sun 0.02\ntheir son 0.3\nson rows 0.1\nsun rose 0.5",
    },
    pose(candidates, bigrams) {
      const chances = nested(rowsIn(bigrams, 3).map(([a, b, chance]) => [a, b, chanceIn(chance)]));
      return bigramDecoder(linesIn(candidates).map(wordsIn), (a, b) => chances[a || "^"]?.[b] ?? 0.001);
    },
  },
  cky: {
    title: "CKY parsing",
    about: "Who has the telescopes? A span's cell holds the symbols that derive it.",
    inputs: {
      Sentence: "she saw stars with telescopes",
      "Rules (head, body, probability)":
        "S NP VP 1\nVP V NP 0.6\nVP VP PP 0.4\nNP NP PP 0.1\nPP P NP 1\nNP she 0.3\nNP stars 0.3\nNP telescopes 0.3\nV saw 1\nP with 1",
    },
    pose(sentence, rules) {
      const table = nested(
        linesIn(rules)
          .map(wordsIn)
          .map(([head, ...rest]) => [head, rest.slice(0, -1).join(" "), chanceIn(rest.at(-1) ?? "")]),
      );
      return cky(table, wordsIn(sentence));
    },
    spell: ({ labels }) => labels.join(" ").replaceAll(" )", ")"),
  },
  alignment: {
    title: "Sequence alignment (grammar)",
    about: "A grammar on two tapes. Type twenty letters or more in each to see the SIMD path.",
    inputs: { "First sequence": "GATTACAGT", "Second sequence": "GCATGCAT" },
    pose: (a, b) => score.on(wordsIn(a).join(""), wordsIn(b).join("")),
    spell: (derivation) => derivation.evaluate(rows).join("\n"),
  },
  folding: {
    title: "RNA folding (grammar)",
    about: "The structure with the most base pairs: a context-free grammar over subwords.",
    inputs: { RNA: "GGGAAAUCCAGC" },
    pose: (rna) => nussinovAlgebras().pairs.on(wordsIn(rna).join("")),
    spell: (derivation) => derivation.evaluate(nussinovAlgebras().dotBracket),
  },
  expressions: {
    title: "Bracketing (product of algebras)",
    about: "Where should the brackets go to make the value greatest?",
    inputs: { "Digits from 1 to 9, joined by + and *": "1+2*3+4" },
    pose: (text) => expressions(wordsIn(text).join("")).greatest,
  },
  "three-way-alignment": {
    title: "Three-way alignment (product of algebras)",
    about: "A grammar on three tapes, whose chart has one dimension too many to draw.",
    inputs: { First: "GATTACA", Second: "GATACA", Third: "ATTAGA" },
    pose: threeWayAlignment,
  },
};
