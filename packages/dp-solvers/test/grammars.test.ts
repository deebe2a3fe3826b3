import { algebra, classified, countAlgebra, counting, pareto, product, treeAlgebra } from "@subproblem/dp-core";
import { derivations, posteriors, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { enumerate, iterated, type Listed, text } from "./helpers/brute-force.ts";
import { checkQueries, totalOf } from "./helpers/check-queries.ts";
import { failure } from "./helpers/failure.ts";
import {
  equationsOf,
  type GrammarCase,
  type GrammarShape,
  goalOf,
  grammarOf,
  mayLoop,
  type Parse,
  randomGrammar,
  weightsOf,
} from "./helpers/random-grammar.ts";
import { expectSame, type Reading, readingName, readings, sum } from "./helpers/readings.ts";
import { cycleSolvers, runs, solvers } from "./helpers/solvers.ts";

const shapes: Record<string, GrammarShape> = {
  "context-free": {},
  "left-linear": { linear: "left" },
  "right-linear": { linear: "right" },
  "linear on two tapes": { tapeCount: 2, linear: "any" },
  "left-linear on two tapes": { tapeCount: 2, linear: "left" },
  "linear on three tapes": { tapeCount: 3, linear: "any", longest: 2 },
  "context-free on two tapes": { tapeCount: 2, longest: 2 },
};

function listOf(given: GrammarCase, weighed = true, goal = goalOf(given)): Listed[] {
  const listed = enumerate(goal, equationsOf(given, weighed), 100);
  fc.pre(Array.isArray(listed));
  return listed as Listed[];
}

const sorted = (values: Iterable<unknown>) => Array.from(values, text).sort();
const treeOf = ({ tree }: Listed) => (tree as Parse).tree;
// Without memory, even a small grammar can take exponential time in the spans that have no parse.
const { recursive, ...tabling } = solvers;

describe.each(Object.entries(shapes))("%s grammars agree with brute force", (_, shape) => {
  test("on the value under every solver, and on every query", () => {
    fc.assert(
      fc.property(randomGrammar(shape), readingName, fc.nat(), (given, name, pick) => {
        const reading: Reading = readings[name];
        const listed = listOf(given);
        const built = grammarOf(given);
        const weighed = weightsOf(built, given, reading);
        const small = given.inputs.flatMap((input) => [...input]).length <= 3;
        const fitting = Object.values(mayLoop(given) ? cycleSolvers : small ? solvers : tabling);
        // A cycle that no derivation uses may still have no value of its own, and queries read those.
        fc.pre(!mayLoop(given) || ["distance", "viterbi", "boolean", "firstWord"].includes(name));
        const solutions = fitting.map((solver) => solve(weighed.on(...given.inputs), { solver }));
        for (const { value } of solutions) expectSame(value, totalOf(reading, listed));
        const solution = solutions[pick % solutions.length];
        checkQueries(solution, reading, listed);
        const found = [...derivations(solution)];
        expect(sorted(found.map((each) => each.evaluate(treeAlgebra(built))))).toEqual(sorted(listed.map(treeOf)));
        for (const each of found) expectSame(each.evaluate(weighed), each.value);
      }),
      runs(70),
    );
  });

  test("on parse trees, counts and posteriors", () => {
    fc.assert(
      fc.property(randomGrammar(shape), fc.constantFrom(...Object.keys(tabling)), (given, name) => {
        fc.pre(!mayLoop(given));
        const options = { solver: tabling[name] };
        const built = grammarOf(given);
        const all = listOf(given, false);
        expect(solve(countAlgebra(built).on(...given.inputs), options).value).toBe(BigInt(all.length));
        expect(sorted(solve(treeAlgebra(built).on(...given.inputs), options).value)).toEqual(sorted(all.map(treeOf)));

        const listed = listOf(given);
        const problem = weightsOf(built, given, readings.logProbability).on(...given.inputs);
        expect(
          solve(
            problem.over(counting, () => 1n),
            options,
          ).value,
        ).toBe(BigInt(listed.length));
        if (listed.length === 0) return;
        const [expected, found] = [new Map(), new Map()];
        const add = (to, use, share) => to.set(text(use), (to.get(text(use)) ?? 0) + share);
        const total = totalOf(readings.probability, listed) as number;
        for (const { tree, weights } of listed) {
          for (const use of (tree as Parse).uses) add(expected, use, readings.probability.product(weights) / total);
        }
        const visitors = built.ruleNames.map((rule) => [rule, (share, ...rest) => add(found, [rule, ...rest], share)]);
        posteriors(solve(problem, options), Object.fromEntries(visitors));
        expect([...found.keys()].sort()).toEqual([...expected.keys()].sort());
        for (const [use, share] of expected) expectSame(found.get(use), share);
      }),
      runs(30),
    );
  });
});

const anyGrammar = fc.oneof(randomGrammar(), randomGrammar({ tapeCount: 2, linear: "any" }));

test("an entry is right, or refused as outside the tables only if no derivation has it", () => {
  fc.assert(
    fc.property(randomGrammar({ longest: 4 }), fc.constantFrom(...Object.keys(tabling)), (given, name) => {
      fc.pre(!mayLoop(given));
      const used = new Set(listOf(given).flatMap(({ nodes }) => nodes.map(text)));
      const problem = weightsOf(grammarOf(given), given, readings.counting).on(...given.inputs);
      const solution = solve(problem, { solver: tabling[name] });
      for (const head of given.nonterminals.keys()) {
        for (let to = 0; to <= given.inputs[0].length; to++) {
          for (let from = 0; from <= to; from++) {
            const goal = [`N${head}`, from, to];
            const expected = totalOf(readings.counting, listOf(given, true, goal));
            try {
              expect(solution.get(...goal)).toBe(expected);
            } catch (error) {
              if (error.code !== "outside-space" || used.has(text(goal))) throw error;
              continue;
            }
            expect(solve(problem, { solver: tabling[name], goal }).value).toBe(expected);
          }
        }
      }
    }),
    runs(40),
  );
});

test("grammars with cycles give the least distance, and a count or its divergence", () => {
  fc.assert(
    fc.property(
      fc.oneof(randomGrammar({ loops: true }), randomGrammar({ tapeCount: 2, linear: "any", loops: true })),
      (given) => {
        fc.pre(mayLoop(given));
        const [built, equations] = [grammarOf(given), equationsOf(given)];
        const distance = iterated(
          goalOf(given),
          equations,
          { ...readings.distance.semiring, ...readings.distance },
          60,
        );
        const listed = enumerate(goalOf(given), equations);
        for (const solver of Object.values(cycleSolvers)) {
          const run = (reading) => solve(weightsOf(built, given, reading).on(...given.inputs), { solver }).value;
          expect(run(readings.distance)).toBe(distance);
          if (listed === "endless") expect(failure(() => run(readings.counting)).code).toBe("diverges");
          else if (listed !== "too many") expect(run(readings.counting)).toBe(totalOf(readings.counting, listed));
        }
      },
    ),
    runs(80),
  );
});

test("products agree with choosing among all derivations", () => {
  fc.assert(
    fc.property(anyGrammar, fc.constantFrom(...Object.keys(tabling)), (given, name) => {
      fc.pre(!mayLoop(given));
      listOf(given, false);
      const built = grammarOf(given);
      const run = (meaning) => sorted(solve(meaning.on(...given.inputs), { solver: tabling[name] }).value as unknown[]);
      const all = listOf(given).map((each) => ({
        cost: readings.minPlus.product(each.weights),
        size: each.labels.length,
        word: readings.words.product(each.weights),
        tree: treeOf(each),
      }));
      const cost = weightsOf(built, given, readings.minPlus);
      const [word, count, tree] = [weightsOf(built, given, readings.words), countAlgebra(built), treeAlgebra(built)];
      // The greatest number of rules, as a general algebra and as weights.
      const sizeOf = (...args) => ({ size: 1 + sum(args.map((arg) => arg.size ?? 0)) });
      const largest = (sizes) => [sizes.reduce((a, b) => (b.size > a.size ? b : a))];
      const size = algebra(built, Object.fromEntries(built.ruleNames.map((rule) => [rule, sizeOf])), largest);
      const everyRule = { weighing: Object.fromEntries(built.ruleNames.map((rule) => [rule, 3])) };
      const length = weightsOf(built, everyRule, readings.maxPlus);

      const cheapest = all.filter((each) => all.every((other) => each.cost <= other.cost));
      const longest = cheapest.filter((each) => cheapest.every((other) => each.size >= other.size));
      const once = (list, make) => sorted(list.slice(0, 1).map(make));
      expect(run(product(cost, tree))).toEqual(sorted(cheapest.map((each) => [each.cost, each.tree])));
      expect(run(product(cost, count))).toEqual(once(cheapest, (each) => [each.cost, BigInt(cheapest.length)]));
      expect(run(product(cost, word))).toEqual(once(cheapest, (e) => [e.cost, cheapest.flatMap((o) => o.word).sort()]));
      expect(run(product(product(cost, size), tree))).toEqual(
        sorted(longest.map((e) => [[e.cost, { size: e.size }], e.tree])),
      );
      expect(run(product(cost, product(length, count)))).toEqual(
        once(longest, (e) => [e.cost, [e.size, BigInt(longest.length)]]),
      );

      const distinct = (values) => [...new Set(sorted(values))];
      const front = all.filter(
        (each) =>
          !all.some((o) => o.cost <= each.cost && o.size >= each.size && (o.cost < each.cost || o.size > each.size)),
      );
      expect(run(pareto(cost, length))).toEqual(distinct(front.map((each) => [each.cost, each.size])));
      expect(run(pareto(cost, size))).toEqual(distinct(front.map((each) => [each.cost, { size: each.size }])));
      expect(run(product(pareto(cost, length), tree))).toEqual(sorted(front.map((e) => [[e.cost, e.size], e.tree])));

      const classOf = (each) => all.filter((other) => other.size === each.size);
      expect(run(classified(length, cost))).toEqual(
        distinct(all.map((e) => [e.size, Math.min(...classOf(e).map((o) => o.cost))])),
      );
      expect(run(classified(length, word))).toEqual(
        distinct(
          all.map((e) => [
            e.size,
            classOf(e)
              .flatMap((o) => o.word)
              .sort(),
          ]),
        ),
      );

      const unweighed = listOf(given, false);
      const most = unweighed.filter((each) => unweighed.every((other) => each.labels.length >= other.labels.length));
      expect(run(product(size, tree))).toEqual(
        sorted(most.map((each) => [{ size: each.labels.length }, treeOf(each)])),
      );
    }),
    runs(100),
  );
});
