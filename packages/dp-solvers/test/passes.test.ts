// How often a problem is gone over, that each pass can be watched and stopped, and what queries may claim.
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import {
  char,
  empty,
  grammar,
  grid,
  keyed,
  logProbability,
  maxPlus,
  minPlus,
  none,
  probability,
  recurrence,
  region,
  rule,
  type Solver,
  tapes,
  token,
  viterbi,
  weights,
} from "@subproblem/dp-core";
import {
  best,
  bottomUp,
  compiled,
  derivations,
  marginals,
  outside,
  posteriors,
  sample,
  solve,
  solveAll,
} from "@subproblem/dp-solvers";
import { describe, expect, test } from "vitest";
import { expectFailure } from "./helpers/failure.ts";

const chain = grammar("S", { S: [rule("a", "S", char), rule("b", "S", char), rule("nil", empty)] });
const nested = grammar("S", { S: [rule("a", "S", "S"), rule("b", char)] });
const pairs = grammar("S", {
  S: [rule("a", "S", tapes(char, none)), rule("b", "S", tapes(none, char)), rule("nil", tapes(none, none))],
});
const grammarProblems = (semiring, weight: number) => {
  const weighed = (each) => weights(each, semiring, { a: () => weight, b: () => weight });
  return [
    weighed(chain).on("x".repeat(2100)),
    weighed(nested).on("x".repeat(70)),
    weighed(pairs).on("x".repeat(60), "y".repeat(60)),
  ];
};

function countingSolves(inner: Solver = compiled()) {
  const solver = {
    name: "counted",
    solves: 0,
    solve(task) {
      solver.solves++;
      return inner.solve(task);
    },
  };
  return solver;
}

const walks = (semiring, rows: number, weight: number, onCall = () => {}) =>
  recurrence(semiring, grid(rows, 40), ({ f, plus, times, constant, one }, i, j) => {
    onCall();
    return i === 0 ? one : times(plus(f(i - 1, j), f(i - 1, (j + 1) % 40)), constant(weight));
  });

describe.each([
  ["probability", probability, 0.5],
  ["viterbi", viterbi, 0.9],
])("a compiled grammar in %s", (_, semiring, weight) => {
  test("is solved once while its values are far from the limit", () => {
    for (const problem of grammarProblems(semiring, weight)) {
      const solver = countingSolves();
      const solution = solve(problem, { solver });
      marginals(solution).label("a");
      expect([solution.explanation.path, solver.solves]).toEqual(["simd", 1]);
    }
  });

  test("is solved again, and refused, once they pass it", () => {
    for (const problem of grammarProblems(semiring, 1e-4)) {
      const solver = countingSolves();
      expectFailure(() => solve(problem, { solver }), "underflow");
      expect(solver.solves).toBe(2);
    }
  });
});

describe("every later pass", () => {
  const rare = weights(chain, probability, { a: () => 1, b: () => 1e-320 }).on("x".repeat(2100));
  const passes = {
    "the check of an underflow": [rare, () => {}],
    "the solving of best values": [walks(probability, 100, 0.5), best],
    "the filling of what a window dropped": [walks(minPlus, 8000, 1), best],
    "the outside pass of a recurrence": [walks(probability, 100, 0.5), marginals],
    "the outside pass in logarithms": [walks(probability, 100, 1e-3).over(probability, () => 0.5), marginals],
    "the graph of the best from outside": [walks(minPlus, 100, 1), (solution) => best(outside(solution))],
    ...Object.fromEntries(
      grammarProblems(logProbability, -1).flatMap((problem, k) => [
        [`the outside pass of grammar ${k}`, [problem, (solution) => outside(solution).get(...solution.goal)]],
        [`the posteriors of grammar ${k}`, [problem, (solution) => posteriors(solution, { a() {} })]],
      ]),
    ),
  };

  test.each(Object.entries(passes))(
    "reports progress that only rises, and can be stopped: %s",
    (_, [problem, query]) => {
      const reports = [];
      const solution = solve(problem, { onProgress: (progress) => reports.push(progress) });
      query(solution);
      const done = reports.map((each) => each.done);
      expect(done).toEqual(done.toSorted((a, b) => a - b));
      expect(reports.filter((each) => each.done > each.total)).toEqual([]);
      expect(done.at(-1)).toBeGreaterThan(solution.evaluated);

      const controller = new AbortController();
      const onProgress = (progress) => progress.done > solution.evaluated && controller.abort();
      expectFailure(() => query(solve(problem, { signal: controller.signal, onProgress })), "aborted");
    },
  );
});

describe("memory", () => {
  test("best and sample keep little more than their derivation", () => {
    const dense = (semiring) =>
      recurrence(semiring, grid(250, 16), ({ f, sum, times, constant, one }, t, to) =>
        t === 0 ? one : sum(0, 16, (from) => times(f(t - 1, from), constant(-Math.abs(Math.sin(t + from * to))))),
      );
    const options = { keepChart: true, memoryLimit: 2 ** 17 };
    expect(best(solve(dense(maxPlus), options)).indices).toHaveLength(250);
    const summed = solve(dense(logProbability), options);
    expect(sample(summed, { seed: 1 })[0].indices).toHaveLength(250);
    expect(marginals(summed).index(249, 15).probability).toBe(1);
    expectFailure(() => sample(summed, { count: 50 }), "memory-limit");
    expectFailure(() => [...derivations(solve(dense(maxPlus), options))], "memory-limit", "derivations");
  });

  test("a free start copies no part of an array of tokens until it is asked for", () => {
    let reads = 0;
    class Counted extends Array {
      slice(...range) {
        const part = super.slice(...range);
        reads += part.length;
        return part;
      }
    }
    const local = grammar("A", {
      A: [rule("skip", tapes(region(), region())), rule("step", "A", tapes(none, token()))],
    });
    const input = Counted.from({ length: 3000 }, () => 1);
    expect(best(solve(weights(local, maxPlus, { step: (x) => x }).on([0], input))).value).toBe(3000);
    expect(reads).toBeLessThan(3 * input.length);
  });

  test("a table that cannot fit is refused before the work, with its whole need", () => {
    let calls = 0;
    const problem = walks(minPlus, 2 ** 15, 1, () => calls++);
    expectFailure(() => solve(problem, { solver: bottomUp(), memoryLimit: 2 ** 20 }), "memory-limit", "10 MiB");
    expect(calls).toBe(0);
  });

  test("the outside pass states its whole need, and runs in that", () => {
    const problem = walks(probability, 2 ** 11, 0.5);
    expectFailure(
      () => marginals(solve(problem, { memoryLimit: 700 * 2 ** 10 })),
      "memory-limit",
      "outside",
      "800 KiB",
    );
    expect(marginals(solve(problem, { memoryLimit: 800 * 2 ** 10 })).index(2 ** 11 - 1, 39).probability).toBe(1);
  });

  test("best of a table that cannot be kept works from checkpoints", () => {
    const solution = solve(walks(minPlus, 400, 1), { memoryLimit: 2 ** 18 });
    expect(best(solution).indices).toHaveLength(400);
  });

  test("nothing of a run is kept once its solution is dropped", async () => {
    setFlagsFromString("--expose-gc");
    const collectGarbage = runInNewContext("gc");
    function solveAndDrop() {
      const [symbol, data, tokens] = [Symbol(), { weight: 1 }, [{}]];
      solve(
        recurrence(minPlus, keyed(), ({ one }) => one),
        { goal: [[symbol]] },
      );
      best(solve(recurrence(minPlus, grid(2), ({ constant, data }) => constant(data.weight), { data })));
      best(solve(weights(chain, maxPlus, { a: (_) => 1 }).on(Array(2100).fill(tokens[0]))));
      return [symbol, data, tokens[0]].map((each) => new WeakRef(each));
    }
    const references = solveAndDrop();
    // A weak reference holds on until the present job is over.
    await setImmediate();
    collectGarbage();
    expect(references.map((each) => each.deref())).toEqual([undefined, undefined, undefined]);
  });
});

test("solveAll runs each problem under the solver that is named", () => {
  const score = weights(pairs, maxPlus, { a: (x) => x.length, b: () => 2 });
  const problems = Array.from({ length: 8 }, (_, k) => score.on("x".repeat(k), "yy"));
  const solver = countingSolves(bottomUp());
  expect(solveAll(problems, { solver })).toEqual(problems.map((_, k) => k + 4));
  expect(solver.solves).toBe(8);
  expect(solveAll(problems, { solver: compiled() })).toEqual(solveAll(problems, { solver }));
  expectFailure(() => solveAll(problems, { solver: bottomUp }), "bad-argument", "parentheses");
  expectFailure(() => solveAll(problems, { Solver: solver }), "bad-argument", "Write solver");
});
