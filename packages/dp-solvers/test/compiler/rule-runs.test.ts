// Translated rules at sizes where they run in rings, with checkpoints, and on demand.
import { execFileSync } from "node:child_process";
import {
  boolean,
  countingModulo,
  grid,
  intervals,
  logProbability,
  maxPlus,
  minPlus,
  probability,
  ragged,
  recurrence,
  recurrences,
  valueRecurrence,
} from "@subproblem/dp-core";
import {
  best,
  bottomUp,
  choices,
  explain,
  iterating,
  marginals,
  memoizing,
  sample,
  solve,
} from "@subproblem/dp-solvers";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { compiledBy, ENGINES } from "../../src/compiler/compiled.ts";
import { expectFailure } from "../helpers/failure.ts";
import { expectSame } from "../helpers/readings.ts";

const series = (length: number, seed: number, most = 50) =>
  Array.from({ length }, (_, k) => ((k + seed) ** 2 * 7919 + k) % most);
const engineOf = (solution) => solution.run.chart.engine;
const plainly = (problem) => solve(problem, { solver: bottomUp() });

const warp = (a: number[], b: number[], semiring = minPlus) =>
  recurrence(
    semiring,
    grid(a.length + 1, b.length + 1),
    ({ f, plus, times, constant, zero, one, label, data: { a, b, sign } }, i, j) => {
      if (i === 0 || j === 0) return i === j ? one : zero;
      return times(
        plus(label("both", f(i - 1, j - 1)), f(i - 1, j), f(i, j - 1)),
        constant(sign * Math.abs(a[i - 1] - b[j - 1])),
      );
    },
    { data: { a, b, sign: semiring === minPlus ? 1 : -1 } },
  );

const knapsack = (w: number[], v: number[], room: number) =>
  recurrence(
    maxPlus,
    grid(w.length + 1, room + 1),
    ({ f, one, zero, plus, times, constant, data: { w, v } }, i, c) =>
      i === 0 ? one : plus(f(i - 1, c), c < w[i - 1] ? zero : times(f(i - 1, c - w[i - 1]), constant(v[i - 1]))),
    { data: { w, v } },
  );

const backwards = (a: number[]) =>
  recurrence(
    minPlus,
    grid(a.length, 8),
    ({ f, plus, times, constant, one, data: a }, i, j) =>
      i + 3 >= a.length ? one : plus(times(f(i + 3, (j + 1) % 8), constant(a[i])), times(f(i + 1, j), constant(j))),
    { data: a, goal: [0, 5] },
  );

describe.each([
  ["ruleLines", () => warp(series(900, 1), series(700, 2))],
  ["ruleLines", () => knapsack(series(400, 3), series(400, 4), 1500)],
  ["ruleNest", () => backwards(series(60_000, 5))],
])("a rule with a reach, under %s,", (engine, make) => {
  const plain = solve(make(), { solver: memoizing() });

  test.each([false, true])("traces back in a quarter of its table's memory, with keepChart %s", (keepChart) => {
    const solution = solve(make(), {
      keepChart,
      memoryLimit: 2 * plain.run.task.size + 360 * best(plain).indices.length,
    });
    expect([engineOf(solution), solution.value]).toEqual([engine, plain.value]);
    expect(best(solution).indices).toEqual(best(plain).indices);
  });

  test("gives any entry, in any order", () => {
    const solution = solve(make());
    for (const slot of series(600, 9, plain.run.task.size)) {
      const index = plain.run.task.indexAt(slot);
      expect(solution.get(...index)).toBe(plain.get(...index));
    }
  });

  test("reports progress, and stops when told", () => {
    const controller = new AbortController();
    const onProgress = ({ done, total }) => void (done > 0 && done < total && controller.abort());
    expectFailure(() => solve(make(), { signal: controller.signal, onProgress }), "aborted");
  });
});

test("integer lanes give way to doubles when the values outgrow them", () => {
  const values = series(100, 1)
    .with(1, 2 ** 28)
    .with(2, 2 ** 28)
    .with(3, 2 ** 30 + 0.5);
  const [narrow, wide] = [series(100, 1), values].map((v) => knapsack(series(100, 2), v, 999));
  expect([narrow, wide].map((problem) => solve(problem).explanation.lanes)).toEqual(["i32x4", "f64x2"]);
  expect(solve(wide).value).toBe(plainly(wide).value);
  expect(explain(narrow)).toEqual(solve(narrow).explanation);
});

test("marginals and samples work on a chart from vectors", () => {
  const problem = warp(series(200, 1, 3), series(190, 2, 3), logProbability);
  const [ours, plain] = [solve(problem), plainly(problem)];
  expect(ours.explanation.path).toBe("simd");
  expectSame(marginals(ours).label("both").probability, marginals(plain).label("both").probability, 1e-9);
  expect(sample(ours, { seed: 1 }).indices).toEqual(sample(plain, { seed: 1 }).indices);
});

test("a problem that is read over another semiring is compiled too", () => {
  const modular = countingModulo(1009);
  const problem = warp(series(200, 1), series(200, 2)).over(modular, () => 1);
  expect([engineOf(solve(problem)), solve(problem).value]).toEqual(["ruleNest", plainly(problem).value]);
});

test("counts modulo a number run in vectors where they only add", () => {
  const problem = recurrence(countingModulo(1_000_000_007), grid(300, 300), ({ f, plus, one }, i, j) =>
    i && j ? plus(f(i - 1, j), f(i, j - 1)) : one,
  );
  expect(solve(problem)).toMatchObject({ value: plainly(problem).value, explanation: { lanes: "i32x4" } });
});

test("tables that read each other run in vectors together", () => {
  const [a, b] = ["acgtgcatta".repeat(15), "actgcatgta".repeat(14)];
  const plane = grid(a.length + 1, b.length + 1);
  const problem = recurrences(
    maxPlus,
    { best: plane, left: plane, up: plane },
    {
      best({ f, plus, times, constant, one, data: { a, b } }, i, j) {
        return plus(
          one,
          f("left", i, j),
          f("up", i, j),
          i && j ? times(f("best", i - 1, j - 1), constant(a[i - 1] === b[j - 1] ? 5 : -4)) : one,
        );
      },
      left: ({ f, plus, times, constant, zero }, i, j) =>
        j ? plus(times(f("left", i, j - 1), constant(-1)), times(f("best", i, j - 1), constant(-9))) : zero,
      up: ({ f, plus, times, constant, zero }, i, j) =>
        i ? plus(times(f("up", i - 1, j), constant(-1)), times(f("best", i - 1, j), constant(-9))) : zero,
    },
    {
      data: { a, b },
      answer: ({ f, sum, data: { a, b } }) => sum(0, a.length + 1, (i) => sum(0, b.length + 1, (j) => f("best", i, j))),
    },
  );
  const [ours, plain] = [solve(problem), solve(problem, { solver: memoizing() })];
  expect([ours.explanation.lanes, ours.value, best(ours).indices]).toEqual(["i32x4", plain.value, best(plain).indices]);
});

test("a game's moves are read back from a chart of vectors", () => {
  const problem = valueRecurrence(
    intervals(300),
    ({ f, max, data: cards }, i, j) =>
      i === j ? 0 : max(0, 2, (k) => (k ? cards[j - 1] - f(i, j - 1) : cards[i] - f(i + 1, j))),
    { data: series(300, 7) },
  );
  const [ours, plain] = [solve(problem), plainly(problem)];
  expect([ours.explanation.path, ours.value, choices(ours, 3, 200)]).toEqual([
    "simd",
    plain.value,
    choices(plain, 3, 200),
  ]);
});

test("a value recurrence of booleans gives booleans", () => {
  const wins = valueRecurrence<boolean, [number], number[]>(
    grid(5000),
    ({ f, data: moves }, i) => moves.some((m) => m <= i && !f(i - m)),
    { data: [1, 3, 4] },
  );
  const solution = solve(wins);
  expect([engineOf(solution), solution.get(7), solution.get(8), solution.value]).toEqual([
    "ruleNest",
    false,
    true,
    true,
  ]);
});

describe("subproblems in no order", () => {
  const N = 40_000;
  const chain = (next: number[]) =>
    recurrence(
      minPlus,
      grid(N),
      ({ f, one, times, constant, data: next }, v) => (next[v] < 0 ? one : times(f(next[v]), constant(1))),
      { data: next, goal: [1] },
    );
  const shuffled = Array.from({ length: N }, (_, v) => (v + 7919) % N);

  test("are solved on demand, deeper than the stack", () => {
    const solution = solve(chain(shuffled.with(N + 1 - 7919, -1)));
    expect([engineOf(solution), solution.value]).toEqual(["ruleDemand", N - 1]);
  });

  test("are left to agenda() if they form a cycle", () => {
    expect(solve(chain(shuffled))).toMatchObject({
      value: Infinity,
      explanation: { reason: expect.stringContaining("cycle") },
    });
  });
});

describe("the function is the meaning", () => {
  test("when a name of JavaScript's is the user's own", () => {
    const rule = new Function(
      "Math",
      "return ({ f, one, times, constant }, i) => (i ? times(f(i - 1), constant(Math.abs(-i))) : one)",
    )({ abs: () => 2 });
    expect(solve(recurrence(minPlus, grid(50_000), rule))).toMatchObject({
      value: 99_998,
      explanation: { reason: expect.stringContaining("disagreed") },
    });
  });

  test("when it fails: the error is the plain solver's", () => {
    expectFailure(() => solve(knapsack(series(100, 2), series(99, 1), 999)), "bad-value", "undefined");
    expectFailure(
      () => solve(knapsack(series(100, 2).with(50, -1), series(100, 1), 999)),
      "outside-space",
      "f(50, 1000)",
    );
    expectFailure(() => solve(knapsack(series(100, 2), series(100, 1).fill(1e308), 999)), "overflow");
  });

  test("when a product underflows in vectors", () => {
    const heads = (p: number) =>
      recurrence(
        probability,
        grid(1200, 100),
        ({ f, one, times, constant, data: p }, i, j) => (i ? times(f(i - 1, j), constant(p)) : one),
        { data: p },
      );
    expectFailure(() => solve(heads(0.5)), "underflow");
    expect(solve(heads(0.75)).explanation.path).toBe("simd");
  });

  test("and the data is never code", () => {
    const data = { '"];throw 1;//': "`+process.exit(1)+`" };
    const problem = recurrence(
      boolean,
      grid(50_000),
      ({ constant, data }, i) => constant(data['"];throw 1;//'][i % 3] !== "\u2028*/"),
      { data },
    );
    expect([engineOf(solve(problem)), solve(problem).value]).toEqual(["ruleNest", true]);
  });

  test("and data of another shape is translated anew", () => {
    const problem = (step) =>
      valueRecurrence(
        grid(50_000),
        ({ f, data: { step } }, i) => (i ? f(i - 1) + (typeof step === "function" ? step(i) : step) : 0),
        { data: { step } },
      );
    const three = 3;
    const solutions = [1, 0.5, () => 2, () => 4, () => three].map((step) => solve(problem(step)));
    expect(solutions.map((each) => [engineOf(each), each.value / 49_999])).toEqual(
      [1, 0.5, 2, 4, 3].map((step) => ["ruleNest", step]),
    );
  });
});

test("a small problem pays for no compiling, and many small ones pay once", () => {
  const small = () =>
    solve(valueRecurrence(grid(10, 10), ({ f }, i, j) => (i && j ? f(i - 1, j) + f(i, j - 1) + 0 : 1)));
  const solutions = Array.from({ length: 400 }, small);
  expect([engineOf(solutions[0]), engineOf(solutions[399]), solutions[399].value]).toEqual([
    "sweep",
    "ruleNest",
    48_620,
  ]);
  expect(solutions[0].explanation.reason).toContain("too small");
});

test.each([
  ["--disallow-code-generation-from-strings", "interpreter"],
  ["--no-expose-wasm", "javascript"],
])("a rule with data runs under node %s", (flag, path) => {
  const program = `import { grid, solve, valueRecurrence } from "./entries/index.ts";
    const { value, explanation } = solve(valueRecurrence(grid(300, 300), ({ f, data }, i, j) => (i ? f(i - 1, j) + data : j), { data: 2 }));
    console.log(value, explanation.path);`;
  const [{ text }] = buildSync({
    stdin: { contents: program, resolveDir: "." },
    bundle: true,
    write: false,
    platform: "node",
  }).outputFiles;
  expect(execFileSync(process.execPath, [flag], { input: text, encoding: "utf8" })).toBe(`897 ${path}\n`);
});

describe("rules as people write them", () => {
  const [x, coins] = [series(3000, 1), [7, 3, 11]];
  const open = series(200, 3).map((row) => series(200, row).map((cell) => cell > 4));
  const line = (rule, data) => valueRecurrence(grid(3000), rule, { data });
  const plane = (rule, data) => valueRecurrence(grid(200, 200), rule, { data });
  const shared = { value: 0 };

  test.each([
    [
      "a window inside a long sum",
      "ruleFolds",
      line(({ f, min, sum, data: x }, i) => {
        const total = sum(0, i, (k) => x[k]);
        return i
          ? Math.min(
              min(0, i, (k) => f(k) + x[k] * total),
              min(0, i, (k) => f(k) - k * i),
            )
          : 0;
      }, x),
    ],
    [
      "a minimum kept by `if`",
      "ruleFolds",
      line(({ f, data: x }, i) => {
        let least = i;
        for (let k = 0; k < i; k++) {
          const r = f(k) + x[i - k];
          if (r < least) least = r;
        }
        return least;
      }, x),
    ],
    [
      "a filtered list spread into Math.min",
      "ruleNest",
      line(
        ({ f, data: coins }, i) => Math.min(i ? Infinity : 0, ...coins.filter((c) => c <= i).map((c) => f(i - c) + 1)),
        coins,
      ),
    ],
    [
      "a filtered list in sumOver",
      "ruleNest",
      recurrence(
        minPlus,
        grid(3000),
        ({ f, one, sumOver, times, constant, data: coins }, i) =>
          i
            ? sumOver(
                coins.filter((c) => c <= i),
                (c) => times(f(i - c), constant(1)),
              )
            : one,
        { data: coins },
      ),
    ],
    [
      "a few neighbours, clamped to the row",
      "ruleLines",
      plane(
        ({ f, min, data: x }, i, j) =>
          (i ? min(Math.max(0, j - 1), Math.min(200, j + 2), (k) => f(i - 1, k)) : 0) + x[i + j],
        x,
      ),
    ],
    [
      "a loop over a set",
      "ruleNest",
      line(({ f, data: coins }, i) => {
        let most = 0;
        for (const c of coins) if (c <= i) most = Math.max(most, f(i - c) + c);
        return most;
      }, new Set(coins)),
    ],
    [
      "a limit of Infinity",
      "ruleFolds",
      line(({ f, max, data: { limit } }, i) => (i ? max(Math.max(0, i - limit), i, f) + 1 : 0), { limit: Infinity }),
    ],
    [
      "booleans from the data",
      "ruleNest",
      plane(({ f, data: open }, i, j) => open[i][j] && (i === 0 || f(i - 1, j) || (j > 0 && f(i, j - 1))), open),
    ],
    [
      "a pair chosen by a test",
      "ruleLines",
      plane(({ f }, i, j) => {
        const [low, high] = i < j ? [i, j] : [j, i];
        return i ? f(i - 1, j) + (high - low) ** 2 : 0;
      }, undefined),
    ],
    [
      "moves that are written out, with `continue`",
      "ruleLines",
      plane(({ f }, i, j) => {
        let most = 0;
        for (const [di, dj] of [
          [1, 2],
          [1, -2],
          [2, 1],
          [2, -1],
          [1, 0],
          [3, 0],
          [3, 2],
          [3, -2],
        ]) {
          if (i < di) continue;
          if (j < dj || j - dj >= 200) continue;
          most = Math.max(most, f(i - di, j - dj) + dj);
        }
        return most;
      }, undefined),
    ],
    [
      "a function that reuses its result",
      "ruleNest",
      line(
        ({ f, data: step }, i) => {
          const now = step(i).value;
          const before = step(i - 1).value;
          return i ? f(i - 1) + parseFloat(now) - before : 0;
        },
        (i) => Object.assign(shared, { value: i * i }),
      ),
    ],
  ])("%s", (_, engine, problem) => {
    const solution = solve(problem, { solver: compiledBy(ENGINES, 0) });
    expect([solution.value, engineOf(solution)]).toEqual([plainly(problem).value, engine]);
  });

  test("a hole in an array is skipped, as JavaScript does", () => {
    const lists = x.map((_, i) => (i === 77 ? Object.assign([], { 2: 1 }) : [1]));
    expect(
      solve(line(({ f, data }, i) => (i ? f(i - 1) + Number(data[i].every((each) => each > 0)) : 0), lists)).value,
    ).toBe(2999);
  });

  test("an answer sees the sign of zero", () => {
    const problem = valueRecurrence(grid(300, 300), ({ f }, i, j) => (i ? -f(i - 1, j) : 0), {
      answer: ({ f }) => 1 / f(299, 5),
    });
    expect(solve(problem).value).toBe(-Infinity);
  });

  test("a vertex with many children, deep in a tree, is not begun anew for each", () => {
    let calls = 0;
    const children = [
      ...Array.from({ length: 500 }, (_, v) => (v < 499 ? [v + 1] : series(2000, 0, 1).map((_, k) => 500 + k))),
      ...x.map(() => []),
    ];
    const problem = valueRecurrence(
      grid(children.length),
      ({ f, data: { children, note } }, v) => children[v].reduce((size, child) => size + f(child), note(v)),
      {
        data: { children, note: () => Math.sign(++calls) },
        goal: [0],
      },
    );
    const solution = solve(problem, {
      solver: compiledBy(
        ENGINES.filter(({ name }) => name === "ruleDemand"),
        0,
      ),
    });
    expect([solution.value, engineOf(solution)]).toEqual([2500, "ruleDemand"]);
    expect(calls).toBeLessThan(2 * 2500);
  });

  test("one long row of sums can be stopped", () => {
    let last = 0;
    const controller = new AbortController();
    const note = (j: number) => {
      last = Math.max(last, j);
      if (j === 1000) controller.abort();
      return 0;
    };
    const problem = valueRecurrence(
      grid(2, 3000),
      ({ f, min, data: note }, i, j) => (i && j ? min(0, j, (k) => f(0, k) + (k ^ j)) + note(j) : j),
      { data: note },
    );
    expectFailure(() => solve(problem, { signal: controller.signal }), "aborted");
    expect(last).toBeLessThan(1500);
  });
});

test("a goal that needs little of a large space is solved on demand", () => {
  const solution = solve(
    valueRecurrence(grid(1e7), ({ f }, n) => (n < 12 ? n : Math.max(n, f(n >> 1) + f(Math.floor(n / 3))))),
  );
  expect([solution.value, solution.evaluated < 1000]).toEqual([9_999_999, true]);
});

test("one long row of a ragged space does not make every row long", () => {
  const space = ragged(5000, (i) => [0, i === 0 ? 20_000 : 8]);
  const problem = valueRecurrence(space, ({ f }, i, j) => (i ? f(i >> 1, j) + 1 : j));
  expect(solve(problem, { memoryLimit: 2 ** 20 }).value).toBe(7 + 13);
});

describe("value iteration", () => {
  const STATES = 300;
  const data = { reward: series(STATES, 3), next: series(STATES, 5, STATES), n: STATES };
  const solver = iterating({ initial: 0, tolerance: 1e-12 });
  const rule = ({ f, max, data: { reward, next, n } }, s, t) =>
    t === 1
      ? reward[s] / 3
      : max(0, 2, (a) => f(s, 1) + 0.97 * f(a ? next[s] : (s + 1) % n, 0) - (f(0, 0) > 200 ? f(n - 1 - s, 1) / 9 : 0));
  const valuesOf = (solution) => Array.from({ length: STATES }, (_, s) => solution.get(s, 0));
  const solved = (own, how = solver) =>
    solve(valueRecurrence(grid(STATES, 2), own, { data, goal: [0, 0] }), { solver: how });

  test("gives just what the function does, also where rounds find new subproblems", () => {
    const [ours, plain] = [rule, (terms, s, t) => rule(terms, s, t)].map((own) => solved(own));
    expect([ours, plain].map(({ explanation }) => explanation.path)).toEqual(["javascript", "interpreter"]);
    expect(valuesOf(ours)).toEqual(valuesOf(plain));
  });

  test("counts the rounds that it skips", () => {
    expectFailure(() => solved(rule, iterating({ initial: 0, maxIterations: 60 })), "diverges");
  });

  test("goes back to the function if its source misleads", () => {
    const source =
      "({ f, data: { reward, n } }, s) => Math.abs(reward[s]) + 0.99 * f((s + n - 1) % n, 0) * 0.5 + 0.495 * f((s + 1) % n, 0)";
    const misleading = new Function("Math", `return ${source}`)({ abs: (x) => -x });
    const [ours, plain] = [misleading, (terms, s) => misleading(terms, s)].map((own) => solved(own));
    expect(ours.explanation.reason).toMatch(/disagreed/);
    expect(valuesOf(ours)).toEqual(valuesOf(plain));
  });
});

describe("what vectors must not get wrong", () => {
  const expectLikePlain = (problem) => {
    const [ours, plain] = [solve(problem), plainly(problem)];
    expect(ours.explanation.reason).toMatch(/^The rule is compiled(?!.*disagreed)/);
    const lastRow = (solution) => Array.from({ length: 1000 }, (_, j) => solution.get(49, j));
    expect(lastRow(ours)).toEqual(lastRow(plain));
  };

  test.each([minPlus, maxPlus])("a window of nothing but zeros, in integer lanes", (semiring) => {
    const rule = ({ f, one, zero, plus, sum, data: { w, reach } }, i, j) => {
      if (i === 0) return j === 500 ? one : zero;
      return plus(f(i - 1, j), j >= w[i] ? sum(j, Math.min(1000, j + reach), (k) => f(i - 1, k)) : zero);
    };
    expectLikePlain(recurrence(semiring, grid(50, 1000), rule, { data: { w: series(50, 1, 4), reach: 2 } }));
  });

  test.each([boolean, countingModulo(97)])("large numbers in a loop, beside a table of small ones", (semiring) => {
    const rule = ({ f, one, zero, data: { a, width } }, i, j) => {
      let most = 0;
      for (let k = j; k < j + width; k++) most = Math.max(most, a[k]);
      return i === 0 ? one : most * most < 1000 ? f(i - 1, j) : zero;
    };
    const a = Array.from({ length: 1100 }, (_, k) => (k === 700 ? 50_000 : 3));
    expectLikePlain(recurrence(semiring, grid(50, 1000), rule, { data: { a, width: 4 } }));
  });

  test("an endless loop that no cell reaches", () => {
    const rule = ({ f, data: { a, base } }, i, j) => {
      if (i === 0 || a[j] <= 0) return i && f(i - 1, j);
      let digits = 0;
      for (let x = i; x >= 1; x /= base) digits++;
      return f(i - 1, j) + digits;
    };
    expectLikePlain(valueRecurrence(grid(50, 1000), rule, { data: { a: new Array(1000).fill(0), base: 1 } }));
  });
});
