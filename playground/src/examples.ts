import type { Derivation, Problem, SearchHints } from "subproblem";
import type { Edit, LogHmm } from "subproblem/examples";
import { chanceIn, linesIn, mapIn, nested, numberIn, rowsIn, wholeIn, wordsIn } from "./fields.ts";
import type { Kit } from "./kit.ts";

/** The entry of the menu that has no inputs, but only a program. */
export const OWN_PROGRAM = "own";

/** The solvers that rely on a fact about the problem. */
export type Skipper = "monge()" | "bestFirst()" | "anytime()";

export interface Example {
  readonly title: string;
  readonly about: string;
  /** The first text of each field, by its label. */
  readonly inputs: Readonly<Record<string, string>>;
  /** The export that the inputs go to. An edited source that lacks it is a program of its own. */
  readonly calls: keyof Kit;
  /** Those whose fact holds here. The first is the default solver. */
  readonly skippers?: readonly Skipper[];
  pose(kit: Kit, ...inputs: string[]): Problem | { problem: Problem; hints: SearchHints };
  /** The default lists the labels. */
  spell?(derivation: Derivation, kit: Kit, ...inputs: string[]): string;
}

const joined =
  (between: string): Example["spell"] =>
  ({ labels }) =>
    labels.join(between);

function spellEdits({ indices }: Derivation, _: Kit, from: string, to: string): string {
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

const POINTS = [10, 50, 90].flatMap((centre) => Array.from({ length: 14 }, (_, k) => centre + ((k * 7) % 19) - 9));

const MAP = [
  "..............................",
  "..............................",
  "....#######...........###.....",
  "........................#.....",
  "........................#.....",
  "..............#...............",
  "..............#...............",
  ".........S....#......E........",
  "..............#...............",
  "..............#...............",
  "...#..........................",
  "...#................######....",
  "...#####......................",
  "..............................",
];

/** By the name of the source file. */
export const examples: Readonly<Record<string, Example>> = {
  "edit-distance": {
    title: "Edit distance",
    about: "The fewest insertions, deletions and replacements that turn one text into another.",
    inputs: { From: "kitten", To: "sitting" },
    calls: "editDistance",
    pose: ({ editDistance }, from, to) => editDistance(from, to),
    spell: spellEdits,
  },
  fibonacci: {
    title: "Fibonacci numbers",
    about: "The smallest recurrence. Try recursive() with n = 50, and then stop it.",
    inputs: { n: "15" },
    calls: "fibonacci",
    pose: ({ fibonacci }, n) => fibonacci(wholeIn(n)),
  },
  knapsack: {
    title: "Knapsack",
    about: "The most valuable items that fit. memoizing() visits only part of the chart.",
    inputs: { "Items (name, weight, value)": "tent 5 10\nstove 4 7\ncamera 3 6\nbook 2 2", Capacity: "10" },
    calls: "knapsack",
    pose: ({ knapsack }, items, capacity) =>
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
    calls: "coinChange",
    pose: ({ coinChange }, kinds, amount) =>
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
    calls: "matrixChain",
    pose: ({ matrixChain }, sizes) => matrixChain(wordsIn(sizes).map((size) => wholeIn(size, 1))),
  },
  "line-breaking": {
    title: "Line breaking",
    about: "Lines of even length, by the squares of the room left at their ends.",
    inputs: {
      Text: "Write the recurrence once, as it stands in the textbook, and then choose what to ask of it.",
      Width: "24",
    },
    calls: "lineBreaking",
    pose: ({ lineBreaking }, text, width) => lineBreaking(wordsIn(text), wholeIn(width, 1)),
    spell: joined(" / "),
  },
  "line-diff": {
    title: "Diff",
    about: "A longest common subsequence of lines, whose labels are the diff.",
    inputs: { Before: "flour\nbutter\nsugar\neggs", After: "flour\noil\nsugar\neggs\nsalt" },
    calls: "lineDiff",
    pose: ({ lineDiff }, before, after) => lineDiff(linesIn(before), linesIn(after)),
    spell: ({ labels }) => labels.map((line) => String(line).trim()).join(", "),
  },
  checkerboard: {
    title: "Checkerboard",
    about: "The cheapest way from the top row to the bottom, in two tables.",
    inputs: { Costs: "4 9 2 6\n7 3 8 5\n1 6 9 2\n5 2 7 8" },
    calls: "checkerboard",
    pose: ({ checkerboard }, costs) => checkerboard(rowsIn(costs).map((row) => row.map(numberIn))),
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
    calls: "shortestPath",
    pose: ({ shortestPath }, roads, from, to) =>
      shortestPath(nested(rowsIn(roads, 3).map(([a, b, length]) => [a, b, numberIn(length)])), from.trim(), to.trim()),
    spell: ({ labels }, _kit, _roads, from) => [from.trim(), ...labels].join(" → "),
  },
  "shortest-tour": {
    title: "Travelling salesman",
    about: "The shortest round trip, over subsets of the cities.",
    inputs: { "Cities (x, y)": "0 0\n8 1\n3 7\n9 6\n1 4" },
    calls: "shortestTour",
    pose({ shortestTour }, cities) {
      const points = rowsIn(cities, 2).map((row) => row.map(numberIn));
      return shortestTour(points.map(([x, y]) => points.map(([u, v]) => Math.hypot(x - u, y - v))));
    },
    spell: ({ labels }) => [0, ...labels].join(" → "),
  },
  batching: {
    title: "Batching (monge)",
    about: "Jobs run in batches. The order of filling shows how few terms of the sums monge() evaluates.",
    inputs: { Jobs: "120", "Fee for a batch": "400" },
    skippers: ["monge()"],
    calls: "batching",
    pose: ({ batching }, jobs, fee) => batching(wholeIn(jobs), numberIn(fee)),
    spell: joined(" + "),
  },
  clustering: {
    title: "Clustering (monge)",
    about: "The best k-means on a line. A solution lists the least point of each cluster.",
    inputs: { Points: POINTS.join(" "), Clusters: "3" },
    skippers: ["monge()"],
    calls: "clustering",
    pose: ({ clustering }, points, count) => clustering(wordsIn(points).map(numberIn), wholeIn(count, 1)),
  },
  route: {
    title: "Route on a map (bestFirst)",
    about: "bestFirst() leaves most of the map unvisited. Switch to agenda() to compare.",
    inputs: { "Map (S is the start, E the end and # a wall)": MAP.join("\n") },
    skippers: ["bestFirst()", "anytime()"],
    calls: "route",
    pose: ({ route }, map) => route(...mapIn(map)),
    spell: joined(""),
  },
  "edit-script": {
    title: "Diff as a search (bestFirst)",
    about: "For texts that are alike, bestFirst() visits a sliver of the table. Each word stands for a line.",
    inputs: {
      Before: "write the rule once as it stands in the book and then choose what to ask of it and how to solve it",
      After: "write the rule as it stands in the book once and then choose how to ask of it and what to solve it",
    },
    skippers: ["bestFirst()", "anytime()"],
    calls: "editScript",
    pose: ({ editScript }, before, after) => editScript(wordsIn(before), wordsIn(after)),
    spell: ({ labels }, _, before, after) =>
      (labels as Edit[])
        .flatMap(([sign, places]) => places.map((k) => sign + wordsIn(sign === "-" ? before : after)[k]))
        .join(" "),
  },
  "card-game": {
    title: "Card game (valueRecurrence)",
    about: "Two players take cards from either end of a row. The value is the first player's lead.",
    inputs: { Cards: "3 9 1 2 7 4" },
    calls: "cardGame",
    pose: ({ cardGame }, cards) => cardGame(wordsIn(cards).map(numberIn)),
  },
  "simple-hmm": {
    title: "Hidden Markov model",
    about: "Was the coin fair (F) or biased (B)? maxPlus is Viterbi's algorithm, and logProbability the forward one.",
    inputs: TOSSES,
    calls: "simpleHmm",
    pose: ({ simpleHmm }, tosses, bias) => simpleHmm(...coins(tosses, bias)),
    spell: spellCoins,
  },
  "cell-hmm": {
    title: "Hidden Markov model, in chart cells",
    about: "The same coins, with a cell of live states at each toss.",
    inputs: TOSSES,
    calls: "cellHmm",
    pose: ({ cellHmm }, tosses, bias) => cellHmm(...coins(tosses, bias)),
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
    calls: "bigramDecoder",
    pose({ bigramDecoder }, candidates, bigrams) {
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
    calls: "cky",
    pose({ cky }, sentence, rules) {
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
    calls: "score",
    pose: ({ score }, a, b) => score.on(wordsIn(a).join(""), wordsIn(b).join("")),
    spell: (derivation, { rows }) => derivation.evaluate(rows).join("\n"),
  },
  folding: {
    title: "RNA folding (grammar)",
    about: "The structure with the most base pairs: a context-free grammar over subwords.",
    inputs: { RNA: "GGGAAAUCCAGC" },
    calls: "pairs",
    pose: ({ pairs }, rna) => pairs.on(wordsIn(rna).join("")),
    spell: (derivation, { dotBracket }) => derivation.evaluate(dotBracket),
  },
  expressions: {
    title: "Bracketing (product of algebras)",
    about: "Where should the brackets go to make the value greatest?",
    inputs: { "Digits from 1 to 9, joined by + and *": "1+2*3+4" },
    calls: "expressions",
    pose: ({ expressions }, text) => expressions(wordsIn(text).join("")).greatest,
  },
  "three-way-alignment": {
    title: "Three-way alignment (product of algebras)",
    about: "A grammar on three tapes, whose chart has one dimension too many to draw.",
    inputs: { First: "GATTACA", Second: "GATACA", Third: "ATTAGA" },
    calls: "threeWayAlignment",
    pose: ({ threeWayAlignment }, a, b, c) => threeWayAlignment(a, b, c),
  },
};
