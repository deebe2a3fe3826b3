import {
  algebra,
  boolean,
  cellRecurrence,
  char,
  counting,
  cross,
  empty,
  grammar,
  grid,
  indexedGrammar,
  intervals,
  keyed,
  literal,
  maxPlus,
  minPlus,
  none,
  probability,
  product,
  recurrence,
  recurrences,
  rule,
  sub,
  subsets,
  tapes,
  weights,
} from "@subproblem/dp-core";
import { drawChart, formatChart } from "@subproblem/dp-pictures";
import { agenda, best, bottomUp, compiled, memoizing, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { expect, it } from "vitest";
import { edit } from "../../dp-solvers/test/helpers/classics.ts";
import { grammarOf, randomGrammar } from "../../dp-solvers/test/helpers/random-grammar.ts";

const constant = (space, value = 1, semiring = minPlus) =>
  recurrence(semiring, space, (terms) => terms.constant(value));
const costs = { pair: (a, b) => (a === b ? 0 : 1), delete: () => 1, insert: () => 1 };
const columns = { pair: tapes(char, char), delete: tapes(char, none), insert: tapes(none, char) };
const aligner = (order) =>
  grammar("A", {
    A: [...Object.entries(columns).map(([name, column]) => rule(name, ...order(["A", column]))), rule("nil", empty)],
  });
const leftToRight = weights(
  aligner((symbols) => symbols),
  minPlus,
  costs,
);
const rightToLeft = weights(
  aligner((symbols) => symbols.toReversed()),
  minPlus,
  costs,
);

/** The lines of the first table, with single spaces. */
const rowsOf = (solution, options) =>
  formatChart(solution, options)
    .split("\n\n")[1]
    .split("\n")
    .map((line) => line.trim().replace(/ +/g, " "));
const textsOf = (svg) =>
  Array.from(svg.matchAll(/<text[^>]*>([^<]*)</g), ([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );
const refusal = (code) => expect.objectContaining({ code });

it("prints a small chart with its best derivation", () => {
  expect(formatChart(solve(edit("at", "cat")))).toBe(
    [
      "f(2, 3) = 1 in minPlus",
      "",
      "   0   1   2   3",
      "0  0  [1]  2   3",
      "1  1   1  [1]  2",
      "2  2   2   2  [1]",
      "",
      "[ ] best derivation",
    ].join("\n"),
  );
});

it("shows each entry where it belongs, and marks just the best derivation, whatever the solver", () => {
  const word = fc.stringMatching(/^[ab]{0,16}$/);
  const solver = fc.constantFrom(compiled(), bottomUp(), memoizing(), agenda());
  fc.assert(
    fc.property(word, word, solver, fc.boolean(), (a, b, solver, mirrored) => {
      const solution = solve((mirrored ? rightToLeft : leftToRight).on(a, b), { solver });
      const spanAt = (i, j) => (mirrored ? ["A", i, a.length, j, b.length] : ["A", 0, i, 0, j]);
      const visited = [...`${a}.`].map((_, i) => [...`${b}.`].map((_, j) => solution.has(...spanAt(i, j))));
      const shown = rowsOf(solution).slice(b ? 2 : 1);
      const path = new Set(best(solution).indices.map(String));
      for (const [i, row] of visited.entries()) {
        const expected = row.map((has, j) => {
          const text = has ? String(solution.get(...spanAt(i, j))) : "·";
          return path.has(String(spanAt(i, j))) ? `[${text}]` : text;
        });
        expect(shown[i].split(" ").slice(-row.length)).toEqual(expected);
      }
    }),
    { numRuns: 60 },
  );
});

it.each([
  {},
  { linear: "left" },
  { linear: "right" },
  { linear: "left", tapeCount: 2 },
  { linear: "right", tapeCount: 2 },
])("shows every entry of a random grammar once, and marks its derivation: %o", (shape) => {
  fc.assert(
    fc.property(randomGrammar(shape), (given) => {
      const solution = solve(weights(grammarOf(given), minPlus, {}).on(...given.inputs));
      const tables = given.nonterminals.map((_, k) => `N${k}`);
      const read = [];
      const values = (index) => 1000 + read.push(String(index));
      const text = formatChart(solution, { tables, values, title: "" });
      const { task } = solution.run;
      const all = [...task.order()].filter((slot) => slot > 0).map(task.indexAt);
      expect(read.toSorted()).toEqual(
        all
          .filter(([name]) => tables.includes(name))
          .map(String)
          .sort(),
      );
      const marked = Array.from(text.matchAll(/\[(\d+)\]/g), ([, turn]) => read[turn - 1001]);
      expect(new Set(marked)).toEqual(new Set(solution.value === Infinity ? [] : best(solution).indices.map(String)));
    }),
    { numRuns: 80 },
  );
});

it("tells zero from unvisited, and visits nothing more", () => {
  const evens = recurrence(minPlus, grid(5), ({ f, plus, zero, one }, i) =>
    i === 4 ? plus(f(2), f(0)) : i ? zero : one,
  );
  const solution = solve(evens, { solver: memoizing() });
  expect(rowsOf(solution)[1]).toBe("[0] · ∞ · [0]");
  expect(textsOf(drawChart(solution))).toEqual(
    expect.arrayContaining(["no solution", "not visited", "best derivation"]),
  );
  expect(solution.evaluated).toBe(3);
});

it("lays out intervals, subsets, keys and several tables", () => {
  const whole = { solver: bottomUp() };
  expect(rowsOf(solve(constant(intervals(1)), whole))).toEqual(["0 1", "0 1 [1]", "1 1"]);
  expect(rowsOf(solve(constant(cross(grid(1, 2), subsets(2))), whole))).toEqual([
    "00 01 10 11",
    "0 1 1 1 1",
    "1 1 1 1 [1]",
  ]);
  const shorter = recurrence(counting, keyed(), ({ f, plus, one }, word) => (word ? plus(one, f(word.slice(1))) : one));
  expect(rowsOf(solve(shorter, { goal: ["ab"] }), { derivation: false })).toEqual(['ab b ""', "3 2 1"]);
  const parity = recurrences(
    boolean,
    { even: grid(3), odd: grid(3) },
    {
      even: ({ f, one }, n) => (n === 0 ? one : f("odd", n - 1)),
      odd: ({ f, zero }, n) => (n === 0 ? zero : f("even", n - 1)),
    },
  );
  expect(rowsOf(solve(parity, whole))).toEqual(["even:", "0 1 2", "true false true"]);
  expect(rowsOf(solve(parity, whole), { tables: ["odd"] })).toEqual(["0 1 2", "false true false"]);
});

it("gives chart cells a row for each key, and finds the best derivation of a sum", () => {
  const walk = cellRecurrence(probability, grid(3), ({ item, cell, getCell, times, constant, one }, i) =>
    i === 0
      ? item(0, one)
      : getCell([i - 1], (k, p) => cell([item(k + 1, times(p, constant(0.75))), item(k, times(p, constant(0.25)))])),
  );
  expect(rowsOf(solve(walk))).toEqual(["0 1 2", "0 [1] 0.25 0.0625", "1 0 [0.75] 0.375", "2 0 0 [0.563]"]);
});

it("lays out nonterminals by position, subwords, products and indexed grammars", () => {
  const chain = grammar("S", { S: [rule("b", "T", literal("b"))], T: [rule("a", "T", char), rule("nil", empty)] });
  const score = weights(chain, maxPlus, { a: () => 2 });
  const rows = ["0 1 2", "a b", "S [2]", "T [0] [2]"];
  expect(rowsOf(solve(score.on("ab")))).toEqual(rows);
  expect(rowsOf(solve(product(score, algebra(chain, { a: String, b: String, nil: String })).on("ab")))).toEqual(rows);
  const trees = grammar("T", { T: [rule("fork", "T", "T"), rule("leaf", char)] });
  expect(rowsOf(solve(weights(trees, maxPlus, { fork: () => 1 }).on("xy")))).toEqual([
    "0 1 2",
    "x y",
    "0 x [0] [1]",
    "1 y [0]",
    "2",
  ]);
  const stairs = indexedGrammar(grid(3), { step: [sub], floor: [] }, ({ rule, at }, i) =>
    i ? rule.step(at(i - 1)) : rule.floor(),
  );
  expect(rowsOf(solve(weights(stairs, maxPlus, { step: () => 5 }).on()))[1]).toBe("[0] [5] [10]");
});

it("scales counts past the range of a double", () => {
  const powers = recurrence(counting, grid(40), ({ constant }, i) => constant(7n * 10n ** BigInt(20 * i)));
  const svg = drawChart(solve(powers, { solver: bottomUp() }));
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["7", "7e780 (log scale)"]));
  expect(new Set(svg.match(/<path d="[^"]*z" fill="#\w+"/g)).size).toBe(40);
});

it("reads a bounded number of entries of a huge chart", () => {
  let reads = 0;
  const lazy = { name: "lazy", solve: () => ({ get: () => reads++ }) };
  const solution = solve(constant(grid(1e6, 1e6)), { solver: lazy });
  const svg = drawChart(solution, { derivation: false });
  expect(reads).toBeLessThan(128 ** 2 + 10);
  expect(svg).toContain("Binned");
  for (const line of formatChart(solution, { derivation: false, width: 70 }).split("\n"))
    expect(line.length).toBeLessThanOrEqual(72);
});

it("says so when the chart no longer holds the derivation", () => {
  expect(formatChart(solve(edit("abcd", "abd"), { solver: bottomUp({ window: 2 }) }))).toContain(
    "could not be traced (not-kept)",
  );
});

it("shows other values under another title", () => {
  const options = { title: "Sums", derivation: false, values: ([i, j]) => (i === j ? undefined : i + 10 * j) };
  expect(rowsOf(solve(edit("a", "b")), options)).toEqual(["0 1", "0 · 10", "1 1 ·"]);
  expect(textsOf(drawChart(solve(edit("a", "b")), options))[0]).toBe("Sums");
});

it("keeps users' text as text", () => {
  const solution = solve(leftToRight.on(["<script>", "\x1b[2J\0"], ['"&\ud800\uffff']));
  const svg = drawChart(solution, { title: "</title><a>" });
  expect(new Set(svg.match(/<\w+/g))).toEqual(new Set(["<svg", "<title", "<rect", "<g", "<text", "<path"]));
  expect(textsOf(svg)).toEqual(
    expect.arrayContaining(["</title><a>", "<script>", "\ufffd[2J\ufffd", '"&\ufffd\ufffd']),
  );
  expect(formatChart(solution)).not.toContain("\x1b");
});

it("refuses what it cannot draw", () => {
  const three = grammar("A", { A: [rule("x", "A", tapes(char, char, char)), rule("nil", empty)] });
  for (const picture of [drawChart, formatChart]) {
    expect(() => picture(solve(constant(grid(2, 2, 2))))).toThrow(refusal("unsupported"));
    expect(() => picture(solve(weights(three, minPlus, {}).on("ab", "ab", "ab")))).toThrow(refusal("unsupported"));
    expect(() => picture(edit("a", "b"))).toThrow(refusal("bad-argument"));
    for (const options of [{ tables: ["B"] }, { tables: [] }, { values: () => NaN }, { title: 1 }]) {
      expect(() => picture(solve(leftToRight.on("a", "b")), options)).toThrow(refusal("bad-argument"));
    }
  }
});
