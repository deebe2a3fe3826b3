import {
  forwardBackward,
  hiddenMarkovModel,
  hmmAlgebras,
  hmmLogLikelihood,
  rankedHmmPaths,
  sampleHmmPaths,
  simulateHmm,
  stateRuns,
  viterbiPath,
} from "@subproblem/bio-grammars";
import { sequenceRecord } from "@subproblem/bio-seq";
import { countAlgebra, product } from "@subproblem/dp-core";
import { bottomUp, outside, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { everySolver } from "../every-solver.ts";
import { allPaths, coin, models, sum, texts } from "./brute-force.ts";

describe.each(everySolver)("against every path, under $name", ({ solver }) => {
  const check = (holds: (model: typeof coin, text: string, paths: ReturnType<typeof allPaths>) => void) =>
    fc.assert(
      fc.property(models(3), texts(5), (model, text) => holds(hiddenMarkovModel(model), text, allPaths(model, text))),
      { numRuns: 40 },
    );

  test("Viterbi finds a best one, and forward their sum", () =>
    check((model, text, paths) => {
      expect(Math.exp(hmmLogLikelihood(model, text, { solver }))).toBeCloseTo(sum(paths.map(({ p }) => p)), 13);
      const found = viterbiPath(model, text, { solver });
      if (!found) return void expect(paths).toEqual([]);
      expect(found.logProbability).toBeCloseTo(Math.log(paths[0].p), 11);
      expect(paths.find(({ states }) => states.join() === found.states.join())?.p).toBeCloseTo(paths[0].p, 13);
    }));

  test("the k best are all of them, once each and in order", () =>
    check((model, text, paths) => {
      const found = [...rankedHmmPaths(model, text, { solver })];
      expect(found.map(({ states }) => states.join()).sort()).toEqual(paths.map(({ states }) => states.join()).sort());
      for (const [k, { p }] of paths.entries()) expect(found[k].logProbability).toBeCloseTo(Math.log(p), 11);
    }));

  test("forward times backward, and the posterior, are the paths through a state", () =>
    check((model, text, paths) => {
      const tables = forwardBackward(model, text, { solver });
      if (paths.length === 0) return void expect(() => tables.posterior(0)).toThrow(/cannot emit/);
      const total = sum(paths.map(({ p }) => p));
      const decoded = tables.posteriorPath();
      for (let i = 0; i < text.length; i++) {
        const through = model.states.map((_, k) => sum(paths.map(({ states, p }) => (states[i] === k ? p : 0))));
        const prefixes = allPaths(model, text.slice(0, i + 1));
        for (const [k, weight] of through.entries()) {
          const ending = sum(prefixes.map(({ states, p }) => (states[i] === k ? p : 0)));
          expect(Math.exp(tables.forward(i)[k])).toBeCloseTo(ending, 13);
          const onwards = allPaths({ ...model, start: model.transitions[k] }, text.slice(i + 1));
          expect(Math.exp(tables.backward(i)[k])).toBeCloseTo(sum(onwards.map(({ p }) => p)), 13);
          expect(Math.exp(tables.forward(i)[k] + tables.backward(i)[k])).toBeCloseTo(weight, 13);
          expect(tables.posterior(i)[k]).toBeCloseTo(weight / total, 11);
        }
        expect(through[decoded[i]]).toBeCloseTo(Math.max(...through), 13);
      }
    }));
});

test("on longer inputs the default solver agrees with a plain one, and posteriors sum to 1", () => {
  const property = fc.property(models(11), texts(150), (description, text) => {
    const model = hiddenMarkovModel(description);
    const plain = { solver: bottomUp() };
    const total = hmmLogLikelihood(model, text, plain);
    expect(hmmLogLikelihood(model, text)).toBeCloseTo(total, 9);
    if (total === -Infinity) return void expect(viterbiPath(model, text)).toBeUndefined();
    expect(viterbiPath(model, text)?.logProbability).toBeCloseTo(
      viterbiPath(model, text, plain)?.logProbability ?? NaN,
      9,
    );
    const around = outside(solve(hmmAlgebras(model).forward.on(text)));
    expect(around.value).toBeCloseTo(total, 9);
    const { forward, backward } = forwardBackward(model, text);
    for (let i = 0; i < text.length; i += 7) {
      expect(sum(backward(i).map((after, k) => Math.exp(forward(i)[k] + after - total)))).toBeCloseTo(1, 9);
      const k = forward(i).findIndex(Number.isFinite);
      expect(backward(i)[k]).toBeCloseTo(around.get(`state ${k}`, 0, i + 1), 9);
    }
  });
  fc.assert(property, { numRuns: 20 });
});

test("a path that lags by more than a double's range still counts when it alone survives", () => {
  const model = {
    states: ["hare", "tortoise"],
    symbols: ["a", "b"],
    start: [0.5, 0.5],
    transitions: [
      [1, 0],
      [0, 1],
    ],
    emissions: [
      [1, 0],
      [1e-9, 1 - 1e-9],
    ],
  };
  const text = `${"a".repeat(300)}b`;
  expect(hmmLogLikelihood(model, text)).toBeCloseTo(Math.log(0.5) + 300 * Math.log(1e-9) - 1e-9, 8);
  expect(forwardBackward(model, text).posterior(0)).toEqual([0, 1]);
});

test("a path may be far deeper than the call stack", () => {
  const { states = [] } = viterbiPath(coin, "H".repeat(30_000) + "T".repeat(30_000)) ?? {};
  expect([...stateRuns(states)]).toEqual([
    { state: 1, start: 0, end: 30_000 },
    { state: 0, start: 30_000, end: 60_000 },
  ]);
});

test("the grammar has only the transitions that exist, and takes the user's algebras", () => {
  const ring = {
    ...coin,
    start: [1, 0],
    transitions: [
      [0, 1],
      [1, 0],
    ],
  };
  const { grammar, viterbi, path } = hmmAlgebras(ring);
  expect(solve(countAlgebra(grammar).on("HTHH")).value).toBe(1n);
  expect([...solve(product(viterbi, path).on("HTH")).value][0][1]).toEqual([0, 1, 0]);
});

describe("sampling", () => {
  // Five standard deviations of a share of 4,000 draws.
  const count = 4000;
  const allowed = 5 * Math.sqrt(0.25 / count);

  test("draws paths from their posterior", () => {
    const drawn = sampleHmmPaths(coin, "HHT", { seed: 1, count }).map(({ states }) => states.join());
    const paths = allPaths(coin, "HHT");
    for (const { states, p } of paths) {
      const share = drawn.filter((each) => each === states.join()).length / count;
      expect(Math.abs(share - p / sum(paths.map((path) => path.p)))).toBeLessThan(allowed);
    }
  });

  test("draws sequences and their paths from the model", () => {
    const drawn = simulateHmm(coin, 2, { seed: 1, count });
    for (const text of ["HH", "HT", "TH", "TT"]) {
      for (const { states, p } of allPaths(coin, text)) {
        const same = drawn.filter((each) => each.symbols.join("") === text && each.states.join() === states.join());
        expect(Math.abs(same.length / count - p)).toBeLessThan(allowed);
        expect(same[0].logProbability).toBeCloseTo(Math.log(p), 12);
      }
    }
    expect(simulateHmm(coin, 30, { seed: 2 })).toEqual(simulateHmm(coin, 30, { seed: 2 }));
    expect(() => simulateHmm(coin, 1e9)).toThrow(/length must be/);
  });
});

describe("symbols", () => {
  const named = (...symbols: string[]) => ({ ...coin, symbols });
  const expected = () => hmmLogLikelihood(coin, "HTT");

  test("may be any letters, words or records", () => {
    expect(hmmLogLikelihood(coin, sequenceRecord("htT", { header: "x" }))).toBe(expected());
    expect(hmmLogLikelihood(named("a", "A"), "aAA")).toBe(expected());
    expect(hmmLogLikelihood(named("]", "\\"), "]\\\\")).toBe(expected());
    expect(hmmLogLikelihood(named("walk", "shop"), ["walk", "shop", "SHOP"])).toBe(expected());
    expect(viterbiPath(named("🌞", "🌧"), "🌞🌧🌧")).toEqual(viterbiPath(coin, "HTT"));
    expect(forwardBackward(named("🌞", "🌧"), "🌞🌧🌧").length).toBe(3);
  });

  test("are refused by name and place when unknown", () => {
    expect(() => viterbiPath(coin, "HT7H")).toThrow(
      '"7" at position 3 is not a symbol of the model, which has "H", "T".',
    );
    expect(() => viterbiPath(named("walk", "shop"), ["walk", "swim"])).toThrow(/"swim" at position 2/);
    expect(() => viterbiPath(named("walk", "shop"), "walk")).toThrow(/one letter to a symbol/);
    expect(() => forwardBackward(coin, "HT").posterior(2)).toThrow(/position must be/);
  });
});

test("the run options reach the solver", () => {
  expect(() => viterbiPath(coin, "HT", { signal: AbortSignal.abort() })).toThrow(/aborted/);
  expect(() => forwardBackward(coin, "HT".repeat(5000), { memoryLimit: 100 }).posterior(0)).toThrow(/memory/i);
});
