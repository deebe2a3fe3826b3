// The plain solver checks pruned tables: their values, their ties, and the cells that were skipped.
import {
  char,
  countAlgebra,
  empty,
  grammar,
  maxPlus,
  minPlus,
  none,
  product,
  region,
  rule,
  tapes,
  weights,
} from "@subproblem/dp-core";
import { best, bottomUp, derivations, explain, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compiledBy } from "../../src/compiler/compiled.ts";
import { eagerTileEngine } from "../../src/compiler/two-tape/engine.ts";
import { runs } from "../helpers/solvers.ts";
import { expectSame, longText, loops, picking, text, twoTapeGrammar, weighted } from "./cases.ts";

const eager = compiledBy([eagerTileEngine], 0);
const additive = picking.filter(({ semiring }) => semiring === maxPlus || semiring === minPlus);
const workLeft = ({ explanation }) => Number(/pruned, which left (\d+)%/.exec(explanation.reason)?.[1]);

/** A copy with about one letter in `period` changed, lost or doubled. */
const relativeOf = (original: string, period: number) =>
  Array.from(original, (x, k) => ["t", "", x + x][(k * k * 7 + k) % (3 * period + 1)] ?? x).join("");

describe("pruning", () => {
  test("changes no value and no tie, for any grammar", () => {
    const pairs = fc.oneof(
      fc.tuple(text(60), text(60)),
      text(90).map((a) => [a, relativeOf(a, 6)]),
    );
    let pruned = 0;
    fc.assert(
      fc.property(
        twoTapeGrammar,
        fc.constantFrom(...additive),
        fc.nat(),
        pairs,
        fc.boolean(),
        (made, reading, seed, input, keepChart) => {
          const problem = weighted(made, reading, seed).on(...input);
          fc.pre(explain(problem, { solver: eager }).path === "simd");
          const [ours, plain] = [eager, bottomUp()].map((solver) => solve(problem, { solver, keepChart }));
          expectSame(ours.value, plain.value, reading);
          pruned += Number(workLeft(ours) > 0);
          if (plain.value === problem.semiring.zero) return;
          if (reading.exact) expect(best(ours).indices).toEqual(best(plain).indices);
          else expectSame(best(ours).evaluate(problem.algebra), plain.value, reading);
          for (let slot = 1; slot < plain.run.task.size; slot += 37)
            if (plain.run.chart.has(slot)) expectSame(ours.run.chart.get(slot), plain.run.chart.get(slot), reading);
        },
      ),
      { ...runs(250), endOnFailure: true },
    );
    expect(pruned).toBeGreaterThan(150);
  });

  const [both, a, b] = [tapes(char, char), tapes(char, none), tapes(none, char)];
  const [restA, restB] = [tapes(region(), none), tapes(none, region())];
  const steps = (banded = (made) => made) => ({
    Any: [rule("pair", "Any", both), rule("open", "D"), rule("open", "I")].map(banded),
    D: [rule("gap", "D", a), rule("gap", "Any", a)].map(banded),
    I: [rule("gap", "I", b), rule("gap", "Any", b)].map(banded),
  });
  const withEnds = (ends, rules = steps()) =>
    grammar("Top", {
      Top: ends.map((symbols, k) => rule(`end${k}`, "Any", ...symbols)),
      ...rules,
      Any: [...rules.Any, ...ends.map((symbols, k) => rule(`start${k}`, ...symbols))],
    });
  const MODES = {
    global: withEnds([[empty]]),
    semiglobal: withEnds([[restA], [restB]]),
    local: withEnds([[restA, restB]]),
  };
  const scoreOf = (made) =>
    weights(made, maxPlus, { pair: (x, y) => (x === y ? 2 : -3), open: () => -4, gap: () => -1 });
  const original = longText(2400, 1);
  const alike = [original, relativeOf(original.slice(40), 30)];

  test.each(Object.keys(MODES))("skips most of a %s alignment of alike sequences, with the same ties", (mode) => {
    const problem = scoreOf(MODES[mode]).on(...alike);
    const [ours, plain] = [undefined, loops].map((solver) => solve(problem, { solver, keepChart: true }));
    expect(workLeft(ours)).toBeLessThan(50);
    expect([ours.value, best(ours).indices]).toEqual([plain.value, best(plain).indices]);
    expect(ours.get("Any", 0, 2000, 0, 100)).toBe(plain.get("Any", 0, 2000, 0, 100));
  });

  test("leaves counts of the best, and the next best, as they are", () => {
    const score = scoreOf(MODES.global);
    const short = alike.map((each) => each.slice(0, 150));
    const answers = [eager, bottomUp()].map((solver) => [
      solve(product(score, countAlgebra(MODES.global)).on(...short), { solver }).value,
      Array.from(derivations(solve(score.on(...short), { solver }), { count: 40 }), ({ value }) => value),
    ]);
    expect(answers[0]).toEqual(answers[1]);
  });

  test("is given up on unrelated sequences, and reports progress that never falls back", () => {
    const problem = scoreOf(MODES.local).on(original, longText(2400, 2));
    const done = [];
    const ours = solve(problem, { onProgress: (progress) => done.push(progress.done) });
    expect([ours.value, workLeft(ours)]).toEqual([solve(problem, { solver: loops }).value, NaN]);
    expect(done).toEqual(done.toSorted((x, y) => x - y));
  });

  test("is not needed by a band, whose memory follows its width", () => {
    const banded = withEnds(
      [[empty]],
      steps((made) => made.banded({ min: -60, max: 60 })),
    );
    const long = original.repeat(25);
    const ours = solve(scoreOf(banded).on(long, `${long.slice(9)}acgt`), { keepChart: true, memoryLimit: 2 ** 26 });
    expect(ours.explanation.path).toBe("simd");
    expect(best(ours).evaluate(scoreOf(banded))).toBe(2 * (long.length - 9) - 13 - 8);
  });
});
