import fc from "fast-check";
import { agenda, beam, best, compiled, counting, logProbability, solve } from "subproblem";
import * as examples from "subproblem/examples";
import { checkSemiring, checkSolver } from "subproblem/testing";
import { describe, expect, test } from "vitest";
import {
  alignments,
  check,
  choices,
  matrix,
  permutations,
  range,
  solvers,
  subsequences,
  text,
  total,
  trees,
} from "./brute-force.ts";

const upTo = (max: number) => fc.integer({ min: 1, max });
const few = <T>(each: fc.Arbitrary<T>, maxLength: number, minLength = 0) => fc.array(each, { minLength, maxLength });

describe.each(solvers)("under $name", (solver) => {
  test("fibonacci counts the subsets with no two neighbours", () => {
    const apart = (n: number) => BigInt(range(2 ** n).filter((mask) => (mask & (mask >> 1)) === 0).length);
    expect(range(12).map((n) => solve(examples.fibonacci(n), { solver }).value)).toEqual([
      0n,
      1n,
      ...range(10).map(apart),
    ]);
  });

  test("checkerboard", () => {
    const boards = fc
      .tuple(upTo(4), upTo(3))
      .chain(([rows, columns]) => matrix(fc.integer({ min: -3, max: 9 }), rows, columns));
    check(
      fc.property(boards, (costs) => {
        const paths = choices(costs.map((row) => range(row.length))).filter((path) =>
          path.slice(1).every((j, i) => Math.abs(j - path[i]) <= 1),
        );
        const costOf = (path: number[]) => total(path.map((j, i) => costs[i][j]));
        const least = Math.min(...paths.map(costOf));
        const { value, labels } = best(solve(examples.checkerboard(costs), { solver }));
        expect(value).toBe(least);
        expect(paths.filter((path) => costOf(path) === least)).toContainEqual(labels);
      }),
    );
  });

  test("edit distance", () => {
    check(
      fc.property(text(4), text(4), (a, b) => {
        const edits = alignments(a, b).map((columns) => columns.filter(([x, y]) => x !== y).length);
        expect(solve(examples.editDistance(a, b), { solver }).value).toBe(Math.min(...edits));
      }),
    );
  });

  test("line diff", () => {
    const file = few(fc.constantFrom("", "x", "y"), 4);
    check(
      fc.property(file, file, (before, after) => {
        const common = subsequences(before).filter((a) =>
          subsequences(after).some((b) => JSON.stringify(a) === JSON.stringify(b)),
        );
        const { value, labels } = best(solve(examples.lineDiff(before, after), { solver }));
        const marked = (marks: string) =>
          (labels as string[]).filter((line) => marks.includes(line[0])).map((line) => line.slice(2));
        expect(value).toBe(Math.max(...common.map((lines) => lines.length)));
        expect([marked(" -"), marked(" +"), marked(" ").length]).toEqual([before, after, value]);
      }),
    );
  });

  test("knapsack", () => {
    check(
      fc.property(few(fc.record({ weight: fc.nat(5), value: fc.nat(9) }), 6), fc.nat(12), (items, capacity) => {
        const packings = subsequences(items).filter((taken) => total(taken.map(({ weight }) => weight)) <= capacity);
        const worth = (taken: typeof items) => total(taken.map(({ value }) => value));
        const { value, labels } = best(solve(examples.knapsack(items, capacity), { solver }));
        expect(value).toBe(Math.max(...packings.map(worth)));
        expect(packings.filter((taken) => worth(taken) === value)).toContainEqual(labels);
      }),
    );
  });

  test("coin change: fewest, counted, and by size in a semiring of one's own", () => {
    check(
      fc.property(fc.uniqueArray(upTo(6), { maxLength: 3 }), fc.nat(9), (coins, amount) => {
        const sizes = choices(coins.map(() => range(amount + 1)))
          .filter((counts) => total(counts.map((n, k) => n * coins[k])) === amount)
          .map(total);
        const problem = examples.coinChange(coins, amount);
        expect(solve(problem, { solver }).value).toBe(Math.min(...sizes));
        expect(
          solve(
            problem.over(counting, () => 1n),
            { solver },
          ).value,
        ).toBe(BigInt(sizes.length));
        expect(solve(problem.over(examples.polynomials, examples.monomial), { solver }).value).toEqual(
          range(Math.max(-1, ...sizes) + 1).map((size) => BigInt(sizes.filter((each) => each === size).length)),
        );
      }),
    );
  });

  test("matrix chain", () => {
    check(
      fc.property(few(upTo(9), 6, 2), (sizes) => {
        const all = trees(
          0,
          sizes.length - 1,
          (k) => ({ cost: 0, text: `${k}` }),
          (a, b, i, k, j) => ({
            cost: a.cost + b.cost + sizes[i] * sizes[k] * sizes[j],
            text: `(${a.text}${b.text})`,
          }),
        );
        const { value, labels } = best(solve(examples.matrixChain(sizes), { solver }));
        expect(value).toBe(Math.min(...all.map(({ cost }) => cost)));
        expect(all).toContainEqual({ cost: value, text: labels.join("") });
      }),
    );
  });

  test("line breaking", () => {
    check(
      fc.property(
        few(
          upTo(6).map((n) => "x".repeat(n)),
          7,
          1,
        ),
        upTo(12),
        (words, width) => {
          const layouts = choices(words.slice(1).map(() => [" ", "\n"]))
            .map((gaps) =>
              words
                .map((word, k) => word + (gaps[k] ?? ""))
                .join("")
                .split("\n"),
            )
            .filter((lines) => lines.every((line) => line.length <= width || !line.includes(" ")));
          const badness = (lines: string[]) =>
            total(lines.slice(0, -1).map((line) => Math.max(0, width - line.length) ** 2));
          const { value, labels } = best(solve(examples.lineBreaking(words, width), { solver }));
          expect(value).toBe(Math.min(...layouts.map(badness)));
          expect(layouts.filter((lines) => badness(lines) === value)).toContainEqual(labels);
        },
      ),
    );
  });

  test("shortest tour", () => {
    check(
      fc.property(
        upTo(5).chain((n) => matrix(fc.nat(9), n, n)),
        (distances) => {
          const tours = permutations(range(distances.length).slice(1)).map((cities) => [...cities, 0]);
          const lengthOf = (tour: number[]) => total(tour.map((city, k) => distances[tour[k - 1] ?? 0][city]));
          const { value, labels } = best(solve(examples.shortestTour(distances), { solver }));
          expect(value).toBe(Math.min(...tours.map(lengthOf)));
          expect(tours.filter((tour) => lengthOf(tour) === value)).toContainEqual(labels);
        },
      ),
    );
  });

  test("CKY", () => {
    const bodies = fc.dictionary(fc.constantFrom("A A", "A B", "B A", "B B", "x", "y"), fc.constantFrom(0.25, 0.5, 1), {
      minKeys: 3,
      maxKeys: 6,
    });
    check(
      fc.property(fc.record({ A: bodies, B: bodies }), few(fc.constantFrom("x", "y"), 4), (rules, words) => {
        const reduce = (body: string, p: number) =>
          Object.entries(rules).flatMap(([head, own]) => (own[body] ? [{ head, p: p * own[body] }] : []));
        const parses = trees(
          0,
          words.length,
          (k) => reduce(words[k], 1),
          (left, right) => choices([left, right]).flatMap(([a, b]) => reduce(`${a.head} ${b.head}`, a.p * b.p)),
        ).flat();
        const likeliest = new Map(parses.sort((a, b) => a.p - b.p).map(({ head, p }) => [head, p]));
        expect(new Map(solve(examples.cky(rules, words), { solver }).value)).toEqual(likeliest);
      }),
    );
  });

  test("an HMM in both forms", () => {
    const weight = fc.constantFrom(-Infinity, -0.5, -1, -2, -3);
    const models = fc.record({ start: few(weight, 3, 3), move: matrix(weight, 3, 3), emit: matrix(weight, 2, 3) });
    check(
      fc.property(models, few(fc.nat(1), 4), (model, symbols) => {
        const scoreOf = (path: readonly number[]) =>
          total(
            path.map((to, t) => (t === 0 ? model.start : model.move[path[t - 1]])[to] + model.emit[symbols[t]][to]),
          );
        const scores = choices(symbols.map(() => range(3))).map(scoreOf);
        const [simple, cells] = [examples.simpleHmm(model, symbols), examples.cellHmm(model, symbols)];
        const forward = solve(
          simple.over(logProbability, (x) => x),
          { solver },
        ).value;
        expect(Math.exp(forward)).toBeCloseTo(total(scores.map(Math.exp)), 12);
        if (forward === -Infinity) return void expect(solve(cells, { solver }).value.size).toBe(0);
        for (const { value, labels } of [best(solve(simple, { solver })), best(solve(cells, { solver }))]) {
          expect([value, scoreOf(labels as number[])]).toEqual([Math.max(...scores), value]);
        }
      }),
    );
  });

  test("the bigram decoder is exact unless its beam says that it pruned", () => {
    const places = few(fc.subarray(["a", "b", "c"], { minLength: 1 }), 4);
    check(
      fc.property(places, fc.func(fc.constantFrom(0.125, 0.25, 0.5)), upTo(3), (candidates, chance, width) => {
        const chanceOf = (words: readonly unknown[]) =>
          words.reduce<number>((p, word, k) => p * chance(words[k - 1] ?? "", word), 1);
        const likeliest = Math.max(...choices(candidates).map(chanceOf));
        const problem = examples.bigramDecoder(candidates, chance);
        expect(best(solve(problem, { solver })).value).toBe(likeliest);
        const narrow = solve(problem, { solver: beam({ width, inner: solver }) });
        expect(chanceOf(best(narrow).labels)).toBe(best(narrow).value);
        expect(narrow.pruned || best(narrow).value === likeliest).toBe(true);
      }),
    );
  });
});

describe.each([agenda(), compiled()])("shortest paths under $name", (solver) => {
  test("with cycles and negative edges", () => {
    const node = fc.constantFrom("a", "b", "c", "d");
    // Shifting lengths by a height at each node makes edges negative and leaves every cycle as it was.
    const heights: Record<string, number> = { a: 0, b: 5, c: -3, d: 2 };
    check(
      fc.property(few(fc.tuple(node, node, fc.nat(6)), 12, 4), (edges) => {
        const graph: Record<string, Record<string, number>> = {};
        for (const [from, to, length] of edges)
          graph[from] = { ...graph[from], [to]: length + heights[to] - heights[from] };
        const paths = subsequences(["b", "c"])
          .flatMap(permutations)
          .map((via) => [...via, "d"]);
        const lengths = paths.map((path) => total(path.map((to, k) => graph[path[k - 1] ?? "a"]?.[to] ?? Infinity)));
        expect(solve(examples.shortestPath(graph, "a", "d"), { solver }).value).toBe(Math.min(...lengths));
      }),
    );
  });

  test("a negative cycle is named", () => {
    const problem = examples.shortestPath({ a: { b: 1 }, b: { a: -2 } }, "a", "b");
    expect(() => solve(problem, { solver })).toThrow(
      expect.objectContaining({ code: "diverges", indices: expect.arrayContaining([["a"], ["b"]]) }),
    );
  });
});

test("the semiring and the solver of one's own pass their checks", () => {
  checkSemiring(examples.polynomials, fc.nat(4).map(examples.monomial));
  expect(checkSolver(examples.forgetful(2), { anyOrder: true, numRuns: 25 })).toEqual([]);
});
