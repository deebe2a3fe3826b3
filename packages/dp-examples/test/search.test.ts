import fc from "fast-check";
import { anytime, best, bestFirst, memoizing, monge, solve } from "subproblem";
import { clustering, editScript, lineBreaking, lineDiff, timedTour } from "subproblem/examples";
import { checkHints, checkMonge } from "subproblem/testing";
import { expect, test } from "vitest";
import { check, matrix, permutations, range, total } from "./brute-force.ts";

test("clustering", () => {
  const points = fc.array(
    fc.integer({ min: 0, max: 30 }).map((x) => 1e6 + x / 10),
    { minLength: 3, maxLength: 14 },
  );
  checkMonge((x) => clustering(x, 3), points, { numRuns: 30 });
  check(
    fc.property(points, (x) => {
      const sorted = x.toSorted((a, b) => a - b);
      const error = (part) => total(part.map((each) => (each - total(part) / part.length) ** 2));
      const errors = range(x.length).flatMap((j) =>
        range(j)
          .slice(1)
          .map((i) => error(sorted.slice(0, i)) + error(sorted.slice(i, j)) + error(sorted.slice(j))),
      );
      expect(solve(clustering(x, 3), { solver: monge() }).value).toBeCloseTo(Math.min(...errors), 6);
    }),
  );
});

test("line breaking runs under monge() as it stands", () => {
  const words = fc.array(
    fc.integer({ min: 1, max: 9 }).map((length) => "x".repeat(length)),
    { maxLength: 30, size: "max" },
  );
  check(
    fc.property(words, fc.integer({ min: 5, max: 25 }), (text, width) => {
      const [found, expected] = [monge(), memoizing()].map((solver) =>
        best(solve(lineBreaking(text, width), { solver })),
      );
      expect(found.labels).toEqual(expected.labels);
    }),
  );
});

test("a tour with time windows", () => {
  const window = fc.tuple(fc.nat(15), fc.nat(40)).map(([opens, length]) => [opens, opens + length]);
  const rounds = fc
    .integer({ min: 1, max: 6 })
    .chain((n) => fc.tuple(matrix(fc.nat(9), n, n), fc.array(window, { minLength: n, maxLength: n })));
  checkHints(([travel, windows]) => timedTour(travel, windows), rounds, { numRuns: 30 });
  check(
    fc.property(rounds, ([travel, windows]) => {
      function lengthOf(order) {
        let [at, time, length] = [0, windows[0][0], 0];
        for (const to of order) {
          if (time + travel[at][to] > windows[to][1]) return Infinity;
          [at, time, length] = [to, Math.max(time + travel[at][to], windows[to][0]), length + travel[at][to]];
        }
        return length;
      }
      const least = Math.min(...permutations(range(travel.length).slice(1)).map((order) => lengthOf([...order, 0])));
      const { problem, hints } = timedTour(travel, windows);
      const found = solve(problem, { solver: anytime(hints) });
      expect(found.value).toBe(least);
      if (least < Infinity) expect(lengthOf(best(found).labels)).toBe(least);
    }),
  );
});

const file = fc.array(fc.constantFrom("a", "b", "c", "d", "e"), { maxLength: 12 });

test("an edit script is as short as the whole table says", () => {
  checkHints(([before, after]) => editScript(before, after), fc.tuple(file, file), { numRuns: 50 });
  check(
    fc.property(file, file, (before, after) => {
      const { problem, hints } = editScript(before, after);
      const { value, labels } = best(solve(problem, { solver: bestFirst(hints) }));
      const kept = (lines, sign) =>
        lines.filter((_, k) => !labels.some((edit) => edit[0] === sign && edit[1].includes(k)));
      expect(kept(before, "-")).toEqual(kept(after, "+"));
      expect(kept(before, "-").length).toBe(solve(lineDiff(before, after)).value);
      expect(value).toBe(before.length + after.length - 2 * kept(before, "-").length);
    }),
  );
});

test("lineDiff of large files runs in vectors, and traces back from checkpoints", () => {
  const shared = range(4200).map((k) => `line ${k}`);
  const ends = fc.tuple(file, file, file, file);
  fc.assert(
    fc.property(ends, ([a, b, c, d]) => {
      const [before, after] = [
        [...a, ...shared, ...c],
        [...b, ...shared, ...d],
      ];
      const solution = solve(lineDiff(before, after), { keepChart: true, memoryLimit: 2 ** 25 });
      const marked = (marks) => best(solution).labels.flatMap((line) => (marks.includes(line[0]) ? line.slice(2) : []));
      expect([marked(" -"), marked(" +")]).toEqual([before, after]);
      expect(solution.value).toBe(shared.length + solve(lineDiff(a, b)).value + solve(lineDiff(c, d)).value);
      expect(solution.explanation.path).toBe("simd");
    }),
    { numRuns: 4 },
  );
});
