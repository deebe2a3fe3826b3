import fc from "fast-check";
import { solve } from "subproblem";
import { expressions, needlemanWunsch, threeWayAlignment } from "subproblem/examples";
import { checkBellman } from "subproblem/testing";
import { describe, expect, test } from "vitest";
import { alignments, check, solvers, text, total, trees } from "./brute-force.ts";

const pairScore = (x: string, y: string) =>
  x === "-" && y === "-" ? 0 : x === "-" || y === "-" ? -1 : x === y ? 1 : -2;
const columnScore = (column: string[]) =>
  total(column.flatMap((x, k) => column.slice(k + 1).map((y) => pairScore(x, y))));

function optimal(...texts: string[]) {
  const scored = alignments(...texts).map((columns) => ({
    score: total(columns.map(columnScore)),
    rows: texts.map((_, k) => columns.map((column) => column[k]).join("")),
  }));
  const score = Math.max(...scored.map((each) => each.score));
  return {
    score,
    rows: scored
      .filter((each) => each.score === score)
      .map(({ rows }) => rows)
      .sort(),
  };
}

const formulas = fc
  .tuple(
    fc.integer({ min: 1, max: 9 }),
    fc.array(fc.tuple(fc.constantFrom("+", "*"), fc.integer({ min: 1, max: 3 })), { maxLength: 4 }),
  )
  .map((parts) => parts.flat(2).join(""));

describe.each(solvers)("under $name", (solver) => {
  test("Needleman-Wunsch finds every co-optimal alignment from both runs", () => {
    check(
      fc.property(text(4), text(3), (a, b) => {
        const { score, rows } = optimal(a, b);
        const all = needlemanWunsch(a, b, Infinity, { solver });
        expect([all.score, all.inside.toSorted(), all.outside.toSorted()]).toEqual([score, rows, rows]);
        expect(needlemanWunsch(a, b, 2, { solver })).toEqual({
          score,
          inside: all.inside.slice(0, 2),
          outside: all.outside.slice(0, 2),
        });
      }),
    );
  });

  test("three-way alignment", () => {
    check(
      fc.property(text(2), text(2), text(2), (a, b, c) => {
        const { score, rows } = optimal(a, b, c);
        expect([...solve(threeWayAlignment(a, b, c), { solver }).value].sort()).toEqual(
          rows.map((each) => [score, each]),
        );
      }),
    );
  });

  test("expressions", () => {
    check(
      fc.property(formulas, (formula) => {
        const all = trees<[number, string]>(
          0,
          (formula.length + 1) / 2,
          (k) => [Number(formula[2 * k]), formula[2 * k]],
          ([a, left], [b, right], _i, k) => {
            const operator = formula[2 * k - 1];
            return [operator === "+" ? a + b : a * b, `(${left}${operator}${right})`];
          },
        );
        const most = Math.max(...all.map(([value]) => value));
        const { count, printed, greatest } = expressions(formula);
        expect(solve(count, { solver }).value).toBe(BigInt(all.length));
        expect(solve(printed, { solver }).value.toSorted()).toEqual(all.map(([, each]) => each).sort());
        expect([...solve(greatest, { solver }).value].sort()).toEqual(all.filter(([value]) => value === most).sort());
      }),
    );
  });
});

test("the greatest value of an expression obeys Bellman's principle", () => {
  checkBellman((formula) => expressions(formula).greatest, formulas, { numRuns: 25 });
});
