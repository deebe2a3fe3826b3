// The plain solvers check every back end for translated rules, on random rules that are written out as source.
import {
  boolean,
  bottleneck,
  countingModulo,
  cross,
  grid,
  intervals,
  logProbability,
  maxPlus,
  minMax,
  minPlus,
  probability,
  ragged,
  real,
  recurrence,
  recurrences,
  SubproblemError,
  subsets,
  valueRecurrence,
  viterbi,
} from "@subproblem/dp-core";
import { best, bottomUp, memoizing, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compiledBy, ENGINES } from "../../src/compiler/compiled.ts";
import {
  FAMILIES,
  ruleBody,
  semiringDialect,
  text,
  truthDialect,
  valueDialect,
  WINDOWS,
  wildRule,
} from "../helpers/random-source.ts";
import { expectSame } from "../helpers/readings.ts";
import { runs } from "../helpers/solvers.ts";

const only = (name: string) =>
  compiledBy(
    ENGINES.filter((engine) => engine.name === name),
    0,
  );
const functionOf = (source: string) => new Function(`return ${source}`)();

const SIDE = 14;
const listOf = (item: fc.Arbitrary<unknown>) => fc.array(item, { minLength: SIDE + 1, maxLength: SIDE + 1 });
const small = fc.integer({ min: -4, max: 6 });
const NUMBERS = {
  whole: small,
  fractions: small.map((x) => x / 3),
  large: small.map((x) => x * 2 ** 26),
  extreme: fc.oneof(
    { weight: 20, arbitrary: small },
    fc.constantFrom(Infinity, -Infinity, NaN, 1e308, -1e308, 1e-300, -0, undefined, "2"),
  ),
};

const outside = 3;
const dataOf = (number: fc.Arbitrary<unknown>) =>
  fc.record({
    a: listOf(number),
    b: listOf(number),
    items: listOf(fc.record({ v: number })),
    steps: listOf(fc.nat(4)),
    rows: listOf(listOf(small)),
    s: listOf(fc.constantFrom("a", "b")).map((letters) => letters.join("")),
    t: listOf(fc.constantFrom("a", "b", "ab", 1)),
    half: number,
    n: fc.integer({ min: 3, max: 9 }),
    m: fc.integer({ min: 6, max: SIDE }),
    twice: fc.constant(functionOf("(z) => 2 * z")),
    outer: fc.constant((z) => z + outside),
  });

const asIs = (weight) => weight;
const asShare = (weight) => text`Math.abs(${weight}) / 8`;
/** A semiring, and how any number becomes one of its weights. */
const SEMIRINGS = {
  minPlus: [minPlus, asIs],
  maxPlus: [maxPlus, asIs],
  bottleneck: [bottleneck, asIs],
  minMax: [minMax, asIs],
  logProbability: [logProbability, asIs],
  real: [real, asShare],
  probability: [probability, asShare],
  viterbi: [viterbi, asShare],
  boolean: [boolean, (weight) => text`${weight} > -1`],
  values: [],
  modular: [countingModulo(1_000_003), (weight) => text`Math.floor(${weight})`],
};
const VECTOR_SEMIRINGS = Object.keys(SEMIRINGS).filter((name) => name !== "modular");

/** The kinds of value recurrence, each with its value outside the space. */
const PLAIN = { values: [valueDialect, "2"], truths: [truthDialect, "(p + q) % 3 === 0"] };
const dialectOf = (name: string) => PLAIN[name]?.[0] ?? semiringDialect(SEMIRINGS[name][1]);

/** Each space has its own test of whether `(p, q)` is in it. A mirrored rule reads later indices in place of earlier ones. */
const SPACES = {
  grid: { space: ({ n, m }) => grid(n, m), holds: "p >= 0 && q >= 0 && q < m", read: "f(p, q)" },
  mirrored: {
    space: ({ n, m }) => grid(n, m),
    holds: "p >= 0 && q >= 0 && q < m",
    read: "f(n - 1 - p, m - 1 - q)",
    start: "i = n - 1 - i; j = m - 1 - j;",
    goal: [0, 0],
  },
  ragged: {
    space: ({ n, m }) => ragged(n, (i) => [Math.min(m - 3, Math.max(0, i - 3)), Math.min(m, i + 7)]),
    holds: "p >= 0 && q >= Math.min(m - 3, Math.max(0, p - 3)) && q < Math.min(m, p + 7)",
    read: "f(p, q)",
  },
  intervals: { space: ({ m }) => intervals(m - 1), holds: "p <= q", read: "f(p, q)" },
};

function problemOf(name: string, spaceName: string, body: string, data) {
  const { space, holds, read, start = "", goal } = SPACES[spaceName];
  const [terms, base] = PLAIN[name] ? ["min, max", PLAIN[name][1]] : ["zero, one, plus, times, constant, label", "one"];
  const rule = functionOf(`({ f, sum, ${terms}, data: { a, b, s, t, items, steps, rows, half, n, m } }, i, j) => {
    const at = (p, q) => (${holds} ? ${read} : ${base});
    ${start}
    return ${body};
  }`);
  return PLAIN[name]
    ? valueRecurrence(space(data), rule, { data, goal })
    : recurrence(SEMIRINGS[name][0], space(data), rule, { data, goal });
}

function outcomeOf(work: () => unknown) {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof SubproblemError) return { code: error.code };
    throw error;
  }
}

const indicesOf = (solution) => Array.from(solution?.run.task.order() ?? [], (slot) => solution.run.task.indexAt(slot));

/** Gives the solution, if the problem has a value at its goal. */
function expectLikePlain(problem, engine: string) {
  const [plain, ours] = [memoizing(), only(engine)].map((solver) => outcomeOf(() => solve(problem, { solver })));
  expect(ours.code).toBe(plain.code);
  if (plain.code) return undefined;
  const [expected, solution] = [plain.value, ours.value] as ReturnType<typeof solve>[];
  expect(solution.explanation.reason).not.toMatch(/disagreed/);
  for (const index of indicesOf(solution)) {
    const [x, y] = [solution, expected].map((each) => outcomeOf(() => each.get(...index)));
    expect(x.code).toBe(y.code);
    // Only sums may be reordered.
    expectSame(x.value, y.value, problem.semiring?.idempotent ? 0 : 1e-9);
  }
  return solution;
}

const cases = (family: string, names: string[], spaces: string[], numbers: string[], needsRange = false) =>
  fc.constantFrom(...names).chain((name) =>
    fc.record({
      name: fc.constant(name),
      space: fc.constantFrom(...spaces),
      body: ruleBody(FAMILIES[family], dialectOf(name), needsRange),
      data: fc.constantFrom(...numbers).chain((kind) => dataOf(NUMBERS[kind])),
    }),
  );

const PLANES = ["grid", "mirrored", "ragged"];
const TAME = ["whole", "whole", "fractions", "large"];

describe.each([
  ["rows", "ruleLines", PLANES, /along its rows/],
  ["chains", "ruleLines", PLANES, /along its rows\. Cells that read their near neighbours/],
  ["antidiagonals", "ruleLines", PLANES, /along its anti-diagonals/],
  ["intervals", "ruleLines", ["intervals"], /along the intervals/],
  ["folds", "ruleFolds", PLANES, /along its sums/],
])("vectors along %s", (family, engine, spaces, how) => {
  test("agree with the plain solver, in both kinds of lanes", () => {
    const seen = new Set();
    fc.assert(
      fc.property(cases(family, VECTOR_SEMIRINGS, spaces, TAME, family === "folds"), ({ name, space, body, data }) => {
        const problem = problemOf(name, space, body, data);
        const solution = expectLikePlain(problem, engine);
        // Large weights can overflow in a cell that the goal does not need, which loops leave to the plain solver.
        fc.pre(solution && indicesOf(solution).every((index) => !outcomeOf(() => solution.get(...index)).code));
        expect(solution.explanation).toMatchObject({ path: "simd", reason: expect.stringMatching(how) });
        seen.add(solution.explanation.lanes);
      }),
      runs(90),
    );
    expect([...seen].sort()).toEqual(["f64x2", "i32x4"]);
  });

  test("give the same values or the same errors on extreme data", () => {
    fc.assert(
      fc.property(
        cases(family, VECTOR_SEMIRINGS, spaces, ["extreme"], family === "folds"),
        ({ name, space, body, data }) => {
          expectLikePlain(problemOf(name, space, body, data), engine);
        },
      ),
      runs(60),
    );
  });
});

test.each(["rows", "chains", "antidiagonals", "intervals"])(
  "vectors along %s take a value recurrence of booleans",
  (family) => {
    const spaces = family === "intervals" ? ["intervals"] : PLANES;
    fc.assert(
      fc.property(cases(family, ["truths"], spaces, [...TAME, "extreme"]), ({ name, space, body, data }) => {
        const solution = expectLikePlain(problemOf(name, space, body, data), "ruleLines");
        // `||` guards its right side, where vectors take only regular reads. Other cases are checked, but do not count.
        fc.pre(solution?.explanation.path === "simd");
      }),
      runs(15),
    );
  },
);

test("a sum in vectors may read past the ends of a list, and supply a default", () => {
  const ends = fc.constantFrom("a[i - 1] ?? 1", "a[j] ?? 2", "a[k + 1] ?? 3", "a[k - 2] || 4", "a[j + 3] || 1", "a[k]");
  fc.assert(
    fc.property(ends, ends, fc.array(small, { minLength: 50, maxLength: 50 }), (first, second, a) => {
      const rule = functionOf(`({ f, sum, times, constant, one, data: a }, i, j) =>
        i === j ? one : sum(i, j, (k) => times(f(i, k), f(k + 1, j), constant((${first}) * (${second}))))`);
      const solution = expectLikePlain(recurrence(maxPlus, intervals(a.length), rule, { data: a }), "ruleLines");
      expect(solution.explanation.reason).toMatch(/SIMD, along the intervals/);
    }),
    runs(15),
  );
});

describe.each(["ruleNest", "ruleDemand"])("%s", (engine) => {
  const anyCase = (numbers: string[]) =>
    fc.oneof(
      ...Object.keys(FAMILIES).map((family) =>
        cases(family, Object.keys(SEMIRINGS), family === "intervals" ? ["intervals"] : PLANES, numbers),
      ),
    );

  test("agrees with the plain solver", () => {
    fc.assert(
      fc.property(anyCase(["whole", "fractions"]), ({ name, space, body, data }) => {
        expect(expectLikePlain(problemOf(name, space, body, data), engine).run.chart.engine).toBe(engine);
      }),
      runs(120),
    );
  });

  test("gives the same values or the same errors on extreme data", () => {
    fc.assert(
      fc.property(
        anyCase(["extreme", "large"]),
        ({ name, space, body, data }) => void expectLikePlain(problemOf(name, space, body, data), engine),
      ),
      runs(80),
    );
  });

  test("takes several tables, subsets and their products", () => {
    const spaces = [
      [
        cross(subsets(3), grid(3)),
        "(i >> j & 1) ? sum(0, 3, (k) => times(f(NEXT, i ^ (1 << j), k), constant(a[k + j]))) : constant(b[i])",
      ],
      [
        cross(grid(2), intervals(3)),
        "j === p ? constant(b[i]) : plus(f(NEXT, i, j + 1, p), i ? times(f(NEXT, 0, j, p), constant(a[p])) : zero)",
      ],
      [
        cross(intervals(3), grid(2)),
        "i === j ? constant(a[p]) : times(f(NEXT, i, j - 1, 1 - p), f(NEXT, i + 1, j, p))",
      ],
      [
        cross(
          grid(2),
          ragged(3, (i) => [-i, i + 1]),
        ),
        "p > -j ? times(f(NEXT, i, j, p - 1), constant(a[j])) : i ? f(NEXT, 0, j, j) : one",
      ],
    ];
    fc.assert(
      fc.property(fc.constantFrom(...spaces), dataOf(small), ([space, body], data) => {
        const index = /\bp\b/.test(body) ? "i, j, p" : "i, j";
        const ruleOf = (own: string) =>
          functionOf(`({ f, sum, plus, times, constant, zero, one, data: { a, b } }, ${index}) => ${own}`);
        const rules = {
          late: ruleOf(`plus(f("early", ${index}), constant(1))`),
          early: ruleOf(body.replaceAll("NEXT", '"late"')),
        };
        const problem = recurrences(minPlus, { late: space, early: space }, rules, { data });
        expect(expectLikePlain(problem, engine).run.chart.engine).toBe(engine);
      }),
      runs(16),
    );
  });
});

describe("a sum whose terms are shared by neighbouring cells is carried along", () => {
  const slid = (windows) =>
    fc.tuple(fc.constantFrom(...Object.keys(SEMIRINGS)), fc.constantFrom(...windows)).chain(([name, [range, read]]) => {
      const dialect = dialectOf(name);
      const over = dialect.over(range, dialect.weighted(fc.constant(read), fc.constantFrom("b[i]", "1")));
      return fc.tuple(
        fc.constant(name),
        dialect.plus(over, dialect.weighted(fc.constant("at(i - 1, j)"), fc.constant("a[j]"))),
      );
    });

  test("in scalar loops", () => {
    fc.assert(
      fc.property(slid(WINDOWS), fc.constantFrom(...PLANES), dataOf(small), ([name, body], space, data) => {
        expect(expectLikePlain(problemOf(name, space, body, data), "ruleNest").explanation.reason).toMatch(
          /sliding window/,
        );
      }),
      runs(120),
    );
  });

  test("in vectors, if it is of another row and moves one term at a time", () => {
    const numbers = fc.constantFrom("whole", "fractions", "extreme");
    const data = numbers.chain((kind) => fc.tuple(fc.constant(kind), dataOf(NUMBERS[kind])));
    fc.assert(
      fc.property(slid(WINDOWS.slice(1, -1)), fc.constantFrom(...PLANES), data, ([name, body], space, [kind, data]) => {
        const solution = expectLikePlain(problemOf(name, space, body, data), "ruleLines");
        if (kind !== "extreme" && name !== "modular")
          expect(solution.explanation).toMatchObject({
            path: "simd",
            reason: expect.stringMatching(/rows.*sliding window/),
          });
      }),
      runs(120),
    );
  });
});

test("a window of fractions keeps them, though the table holds booleans", () => {
  const rule = ({ f, sum }, i) => sum(Math.max(0, i - 20), i, (k) => (f(k) ? 0.25 : 0)) < 3;
  expect(expectLikePlain(valueRecurrence(grid(600), rule), "ruleNest").explanation.reason).toMatch(/sliding window/);
});

/** A random rule may double a string in nested loops, until JavaScript itself refuses. */
function unlessStringTooLong(work) {
  try {
    return work();
  } catch (error) {
    fc.pre(error.message !== "Invalid string length");
    throw error;
  }
}

test("a rule means what JavaScript says", () => {
  fc.assert(
    fc.property(wildRule, dataOf(NUMBERS.extreme), (source, data) => {
      const problem = valueRecurrence(grid(4, 5), functionOf(source), { data });
      const [ours, plain] = unlessStringTooLong(() =>
        [only("ruleNest"), bottomUp()].map((solver) => solve(problem, { solver })),
      );
      for (let k = 0; k < 20; k++) expect(ours.get(k % 4, k % 5)).toBe(plain.get(k % 4, k % 5));
      // Generated code leaves to the function a minimum over NaN, and a list method over what may be a hole.
      const mayMeetHole = /\.(some|reduce)\(/.test(source) && [...data.a, ...data.b].includes(undefined);
      if (!/Math.min\(x/.test(source) && !mayMeetHole)
        expect([ours.run.chart.engine, ours.explanation.reason]).toEqual(["ruleNest", expect.any(String)]);
      expect(ours.explanation.reason).not.toMatch(/disagreed/);
    }),
    runs(400),
  );
});

test("the best derivation is the plain solver's, ties and all", () => {
  fc.assert(
    fc.property(
      fc.oneof(
        cases("rows", ["minPlus", "maxPlus"], PLANES, ["whole"]),
        cases("antidiagonals", ["minPlus"], PLANES, ["whole"]),
      ),
      ({ name, space, body, data }) => {
        const [ours, plain] = [only("ruleLines"), memoizing()].map((solver) =>
          best(solve(problemOf(name, space, body, data), { solver })),
        );
        expect([ours.value, ours.indices]).toEqual([plain.value, plain.indices]);
      },
    ),
    runs(30),
  );
});
