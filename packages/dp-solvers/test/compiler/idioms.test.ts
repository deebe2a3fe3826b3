// Ways of writing a rule that the compiler treats specially, against the plain solver.
import { grid, maxPlus, minPlus, recurrence, recurrences, valueRecurrence } from "@subproblem/dp-core";
import { best, bottomUp, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../helpers/solvers.ts";
import { longText, only } from "./cases.ts";

const functionOf = (source: string) => new Function(`return ${source}`)();
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** Compares every cell exactly, and gives the compiled solution. */
function expectLikePlain(problem, engine: string) {
  const [ours, plain] = [only(engine), bottomUp()].map((solver) => solve(problem, { solver }));
  const cells = (solution) => {
    const { task } = solution.run;
    return Array.from(task.order(), (slot) => solution.get(...task.indexAt(slot)));
  };
  expect(ours.run.chart.engine).toBe(engine);
  expect(cells(ours)).toEqual(cells(plain));
  return ours;
}

describe.each(["ruleLines", "ruleNest"])("%s", (engine) => {
  const path = engine === "ruleLines" ? "simd" : "javascript";

  test("takes remainders of entries as JavaScript does", () => {
    const modulus = fc.constantFrom(1, 7, 998_244_353, 1_000_000_007, 2 ** 31 - 1);
    const near = (m) =>
      fc
        .tuple(
          fc.integer({ min: -9, max: 9 }),
          fc.constantFrom(1, 2 ** 20),
          fc.constantFrom(0, 1, -1, 0.5, -1e-7, 1e-9),
        )
        .map(([k, scale, off]) => k * scale * m + off);
    const cases = modulus.chain((m) => fc.record({ m: fc.constant(m), a: listOf(near(m), 21) }));
    const bodies = fc.constantFrom(
      "f(i - 1, j) + a[j]",
      "f(i - 1, j) * j - a[j]",
      "(j ? f(i, j - 1) : 1) + f(i - 1, j)",
    );
    fc.assert(
      fc.property(cases, bodies, (data, body) => {
        const rule = functionOf(`({ f, data: { a, m } }, i, j) => (i === 0 ? a[j] : (${body}) % m)`);
        const { explanation } = expectLikePlain(valueRecurrence(grid(6, 21), rule, { data }), engine);
        // Stretches with a dividend past 2^52 are left to scalar code.
        if (data.m < 10) expect(explanation.path).toBe(path);
      }),
      runs(150),
    );
  });

  test.each([-3, 2.5, 2 ** 40])("leaves a remainder by %d to JavaScript", (m) => {
    const rule = ({ f, data: m }, i, j) => (i === 0 ? j ** 9 : (f(i - 1, j) * 3 - j) % m);
    expectLikePlain(valueRecurrence(grid(5, 30), rule, { data: m }), engine);
  });

  test("adds in a loop in the loop's own order", () => {
    const moves = fc.array(fc.tuple(fc.integer({ min: -3, max: 3 }), fc.double({ min: -1e9, max: 1e9, noNaN: true })), {
      minLength: 3,
      maxLength: 12,
    });
    const rule = ({ f, data: moves }, i, j) => {
      if (i === 0) return 1 / (j + 3);
      let total = 0;
      for (const [step, weight] of moves) {
        if (j + step < 0 || j + step >= 30) continue;
        total += f(i - 1, j + step) * weight;
      }
      return total;
    };
    fc.assert(
      fc.property(moves, (data) => {
        expect(expectLikePlain(valueRecurrence(grid(5, 30), rule, { data }), engine).explanation.path).toBe(path);
      }),
      runs(40),
    );
  });

  test("reads `charAt` past the ends of a string, and `includes` of a list that is written out", () => {
    const rule = ({ f, data: s }, i, j) => {
      if (i === 0) return j;
      return f(i - 1, j) + (s.charAt(j - 2) === s.charAt(i + 17) ? 5 : 1) + (["a", "g", 7].includes(s[j]) ? 20 : 0);
    };
    const { explanation } = expectLikePlain(valueRecurrence(grid(9, 30), rule, { data: longText(22, 1) }), engine);
    expect(explanation.path).toBe(path);
  });

  test("finds an answer that picks from a rectangle, with tables of any size", () => {
    const steps = fc.constantFrom("f(T i - 1, j - 1)", "plus(f(T i - 1, j), f(T i, j - 1))", "f(T i, j - 1)");
    const range = (size) =>
      fc.tuple(fc.nat(size), fc.nat(size)).map(([a, b]) => (a % 3 ? [Math.min(a, b), Math.max(a, b)] : [0, size]));
    const shapes = fc.constantFrom([9, 14], [400, 380]).chain(([n, m]) =>
      fc.record({
        n: fc.constant(n),
        m: fc.constant(m),
        rows: range(n),
        columns: range(m),
        a: listOf(fc.integer({ min: -9, max: 9 }), 23),
      }),
    );
    const flags = fc.record({ isTurned: fc.boolean(), hasTables: fc.boolean(), scale: fc.constantFrom(1, 0.3) });
    fc.assert(
      fc.property(
        steps,
        shapes,
        fc.constantFrom(minPlus, maxPlus),
        flags,
        (step, shape, semiring, { isTurned, hasTables, scale }) => {
          const { n, m, rows, columns, a } = shape;
          const named = (source) => functionOf(source.replaceAll("T ", hasTables ? '"B", ' : ""));
          const rule = named(`({ f, plus, times, constant, zero, data: { x, y } }, i, j) =>
          i === 0 || j === 0 ? (i % 5 === 1 ? zero : constant(y[j])) : times(${step}, constant(x[i] * y[j]))`);
          const [outer, inner] = isTurned
            ? ["left, right, (j)", "top, bottom, (i)"]
            : ["top, bottom, (i)", "left, right, (j)"];
          const answer = named(`({ f, sum, times, constant, data: { top, bottom, left, right } }) =>
          times(constant(2), sum(${outer} => sum(${inner} => f(T i, j))))`);
          const [x, y] = [n, m].map((length) => Array.from({ length }, (_, k) => scale * a[(k * k + length) % 23]));
          const options = {
            answer,
            data: { x, y, top: rows[0], bottom: rows[1], left: columns[0], right: columns[1] },
          };
          const space = grid(n, m);
          const problem = hasTables
            ? recurrences(
                semiring,
                { A: space, B: space },
                { A: ({ constant }, _i, j) => constant(9999 - 99 * j), B: rule },
                options,
              )
            : recurrence(semiring, space, rule, options);
          const [ours, plain] = [only(engine), bottomUp()].map((solver) => solve(problem, { solver }));
          expect([ours.value, ours.run.chart.engine]).toEqual([plain.value, engine]);
          if (n < 10 && Number.isFinite(plain.value)) expect(best(ours).indices).toEqual(best(plain).indices);
        },
      ),
      runs(30),
    );
  });
});

test("the greatest of all cells needs no memory for the table", () => {
  const [a, b] = [longText(3000, 1), longText(3000, 2)];
  const shared = valueRecurrence(
    grid(3001, 3001),
    ({ f, data: { a, b } }, i, j) => (i > 0 && j > 0 && a[i - 1] === b[j - 1] ? f(i - 1, j - 1) + 1 : 0),
    {
      data: { a, b: [b.slice(0, 1000), a.slice(700, 900), b.slice(1202)].join("x") },
      answer: ({ f, max }) => max(0, 3001, (i) => max(0, 3001, (j) => f(i, j))),
    },
  );
  expect(solve(shared, { memoryLimit: 2 ** 21 })).toMatchObject({ value: 200, explanation: { path: "simd" } });
});

test("a loop that picks a boolean keeps it a boolean", () => {
  const rule = functionOf(`({ f, data: a }, i, j) => {
    let seen = 0;
    for (let k = 0; k < 2; k++) { const x = a[j + k] > 3; if (x > seen) seen = x; }
    return (i > 0 ? f(i - 1, j) : 0) + (seen === true ? 1 : 0);
  }`);
  const data = Array.from({ length: 601 }, (_, k) => (k === 200 ? 9 : 0));
  expect(solve(valueRecurrence(grid(100, 600), rule, { data })).get(99, 200)).toBe(100);
});
