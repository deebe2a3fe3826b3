import fc from "fast-check";
import { best, choices, counting, grid, intervals, iterating, solve, valueRecurrence } from "subproblem";
import { cardGame, decisionProcess, timeWarping } from "subproblem/examples";
import { describe, expect, test } from "vitest";
import { check, choices as combinations, range, solvers, total } from "./brute-force.ts";

const series = (maxLength: number) => fc.array(fc.integer({ min: -5, max: 9 }), { maxLength });

/** The first player's total less the second's, over the whole tree of the game. */
function minimax(cards: number[], isFirst = true, lead = 0): number {
  if (cards.length === 0) return lead;
  const sign = isFirst ? 1 : -1;
  const left = minimax(cards.slice(1), !isFirst, lead + sign * cards[0]);
  const right = minimax(cards.slice(0, -1), !isFirst, lead + sign * cards.at(-1));
  return isFirst ? Math.max(left, right) : Math.min(left, right);
}

/** Every way to match two series in order, as pairs of places counted from 1. */
function warpings(i: number, j: number): number[][][] {
  if (i === 0 || j === 0) return i === j ? [[]] : [];
  return [...warpings(i - 1, j - 1), ...warpings(i - 1, j), ...warpings(i, j - 1)].map((path) => [...path, [i, j]]);
}

describe.each(solvers)("under $name", (solver) => {
  test("cardGame gives the lead, and its choices keep it to the end", () => {
    check(
      fc.property(series(7), (cards) => {
        const solution = solve(cardGame(cards), { solver });
        expect(solution.value).toBe(minimax(cards));
        for (let [i, j, isFirst, lead] = [0, cards.length, true, 0]; i < j; isFirst = !isFirst) {
          lead += (isFirst ? 1 : -1) * (choices(solution, i, j)[0] === 0 ? cards[i++] : cards[--j]);
          expect(minimax(cards.slice(i, j), !isFirst, lead)).toBe(solution.value);
        }
      }),
    );
  });

  test("timeWarping", () => {
    check(
      fc.property(series(4), series(4), fc.nat(2), (a, b, slack) => {
        const width = Math.abs(a.length - b.length) + slack;
        const paths = warpings(a.length, b.length).filter((path) => path.every(([i, j]) => Math.abs(i - j) <= width));
        const costOf = (path: number[][]) => total(path.map(([i, j]) => Math.abs(a[i - 1] - b[j - 1])));
        const problem = timeWarping(a, b, width);
        const solution = solve(problem, { solver });
        expect(solution.value).toBe(Math.min(...paths.map(costOf)));
        expect(
          solve(
            problem.over(counting, () => 1n),
            { solver },
          ).value,
        ).toBe(BigInt(paths.length));
        if (paths.length === 0) return;
        const cheapest = paths.filter((path) => costOf(path) === solution.value);
        expect(cheapest).toContainEqual(best(solution).indices.toReversed().slice(1));
      }),
    );
  });
});

test("decisionProcess gives the worth of the best of all policies, and a policy that has it", () => {
  const [STATES, DISCOUNT] = [4, 0.75];
  const action = fc.record({
    reward: fc.integer({ min: -5, max: 9 }),
    next: fc.tuple(fc.nat(STATES - 1), fc.nat(STATES - 1)),
    chances: fc.constantFrom([1, 0], [0.5, 0.5], [0.1, 0.9]),
  });
  const state = fc.array(action, { minLength: 1, maxLength: 3 });
  /** Follows the distribution over states forwards, until what is left to earn is far below the test's precision. */
  function worthOf(policy, start: number): number {
    let [worth, shares] = [0, range(STATES).map((each) => Number(each === start))];
    for (let step = 0; step < 100; step++) {
      const later = Array(STATES).fill(0);
      for (const [from, { reward, next, chances }] of policy.entries()) {
        worth += shares[from] * reward;
        for (const k of [0, 1]) later[next[k]] += DISCOUNT * shares[from] * chances[k];
      }
      shares = later;
    }
    return worth;
  }
  check(
    fc.property(fc.array(state, { minLength: STATES, maxLength: STATES }), (actions) => {
      const solver = iterating({ initial: 0, tolerance: 1e-11 });
      const solution = solve(decisionProcess(actions, DISCOUNT), { solver });
      const policy = actions.map((own, each) => own[choices(solution, each)[0]]);
      for (const start of range(STATES)) {
        const most = Math.max(...combinations(actions).map((each) => worthOf(each, start)));
        expect(solution.get(start)).toBeCloseTo(most, 8);
        expect(worthOf(policy, start)).toBeCloseTo(most, 8);
      }
    }),
  );
});

describe("as the textbook writes it:", () => {
  test("a pile is won if some move leaves one that is lost", () => {
    const moves = [1, 2, 3];
    const wins = valueRecurrence<boolean>(grid(100_001), ({ f }, pile) => moves.some((m) => m <= pile && !f(pile - m)));
    const solution = solve(wins);
    expect(solution.explanation.path).not.toBe("interpreter");
    expect(range(9).map((k) => solution.get(100_000 - k))).toEqual(range(9).map((k) => k % 4 !== 0));
  });

  test("a lead is a card less the other's lead", () => {
    const a = [4, 2, 9, 7, 1, 5, 8, 3, 6];
    const lead = valueRecurrence(intervals(a.length), ({ f }, i, j) =>
      i === j ? 0 : Math.max(a[i] - f(i + 1, j), a[j - 1] - f(i, j - 1)),
    );
    expect(solve(lead).value).toBe(minimax(a));
  });

  test("a state is worth its best reward and discounted expectation", () => {
    // On a ring, action 0 stays and action 1 moves on. Only staying in state 0 pays, and a move fails half the time.
    const STATES = 30;
    const next = (s: number, a: number, k: number) => (s + a * k) % STATES;
    const worth = valueRecurrence(grid(STATES), ({ f, max, sum }, s) =>
      max(0, 2, (a) => Number(s + a === 0) + 0.9 * sum(0, 2, (k) => 0.5 * f(next(s, a, k)))),
    );
    const solution = solve(worth, { solver: iterating({ initial: 0, tolerance: 1e-12 }) });
    for (const s of range(STATES)) {
      expect(solution.get(s)).toBeCloseTo(10 * (0.45 / 0.55) ** ((STATES - s) % STATES), 9);
      expect(choices(solution, s)).toEqual([Number(s > 0)]);
    }
  });
});
