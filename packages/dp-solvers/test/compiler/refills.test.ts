import { solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { packLanes } from "../../src/compiler/shared/pack-lanes.ts";
import { PairGroups } from "../../src/compiler/two-tape/pair-groups.ts";
import { runs } from "../helpers/solvers.ts";
import {
  expectBatchLike,
  longText,
  loops,
  readings,
  text,
  twoTapeGrammar,
  unlessOutOfRange,
  weighted,
} from "./cases.ts";

test("packing gives each job one place, and a lane one job at a time", () => {
  const heights = fc.array(fc.integer({ min: 1, max: 400 }), { maxLength: 60, size: "max" });
  fc.assert(
    fc.property(heights, fc.constantFrom(2, 8), fc.integer({ min: 1, max: 4 }), (all, lanes, refillUnit) => {
      const jobs = all.toSorted((a, b) => b - a).map((height, input) => ({ input, height, width: 9 }));
      const solved = [];
      const left = packLanes(jobs, {
        mostLanes: 8,
        refillUnit,
        codingFor: () => ({ coding: undefined, lanes, leastFilled: 0.3 }),
        run(_, firsts, refills) {
          const ends = firsts.map(({ height }) => height);
          for (const { lane, start, height } of refills) {
            expect([start >= ends[lane], start % refillUnit]).toEqual([true, 0]);
            ends[lane] = start + height;
          }
          expect(Math.max(...ends)).toBeLessThan(firsts[0].height + refillUnit);
          return (place) => {
            const { input } = [...firsts, ...refills][place];
            return input % 3 > 0 && solved.push(input) > 0;
          };
        },
      });
      expect([...solved, ...left.map(({ input }) => input)].sort((a, b) => a - b)).toEqual([...jobs.keys()]);
      expect(left.map(({ height }) => height)).toEqual(left.map(({ height }) => height).sort((a, b) => b - a));
    }),
    runs(100),
  );
});

test("a batch whose lanes are refilled agrees with its problems solved alone", () => {
  const run = vi.spyOn(PairGroups.prototype, "run");
  const lengths = fc.array(fc.oneof(fc.nat(20), fc.nat(90)), { minLength: 20, maxLength: 40 });
  fc.assert(
    fc.property(twoTapeGrammar, readings, text(40), lengths, fc.nat(), (made, reading, query, short, seed) => {
      const score = weighted(made, reading, seed);
      const problems = [170, 150, 140, 130, ...short].map((length, k) => {
        const target = longText(length, seed + k);
        return seed % 2 ? score.on(query, target) : score.on(target, query);
      });
      const expected = unlessOutOfRange(() => problems.map((problem) => solve(problem, { solver: loops }).value));
      run.mockClear();
      const solved = expectBatchLike(problems, expected, reading);
      fc.pre(solved > 0 && run.mock.calls.some(([, , , refills]) => refills.length > 0));
    }),
    { ...runs(12), endOnFailure: true },
  );
  run.mockRestore();
});
