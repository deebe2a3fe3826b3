import { char, empty, grammar, rule } from "@subproblem/dp-core";
import { explain, solve, solveAll } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, test } from "vitest";
import { runs as effort } from "../helpers/solvers.ts";
import {
  chainGrammar,
  contextFreeGrammar,
  expectLikePlain,
  expectOutsideLikePlain,
  expectSame,
  longText,
  loops,
  readings,
  text,
  twoTapeGrammar,
  unlessOutOfRange,
  vectors,
  weighted,
} from "./cases.ts";

const runs = (count) => ({ ...effort(count), endOnFailure: true });

describe.each([
  ["two tapes", twoTapeGrammar, fc.tuple(text(70), text(70))],
  ["a chain", chainGrammar, fc.tuple(text(400))],
  ["subwords", contextFreeGrammar, fc.tuple(text(24))],
])("%s", (_, grammars, inputs) => {
  test("vectors agree with the plain solver", () => {
    fc.assert(
      fc.property(grammars, readings, fc.nat(), inputs, fc.boolean(), (made, reading, seed, input, keepChart) =>
        expectLikePlain(weighted(made, reading, seed).on(...input), reading, vectors, { keepChart }),
      ),
      runs(300),
    );
  });

  test("generated JavaScript agrees with the plain solver", () => {
    fc.assert(
      fc.property(grammars, readings, fc.nat(), inputs, (made, reading, seed, input) =>
        expectLikePlain(weighted(made, reading, seed).on(...input), reading, loops),
      ),
      runs(60),
    );
  });

  test("the generated outside pass agrees with the plain one", () => {
    fc.assert(
      fc.property(grammars, readings, fc.nat(), inputs, (made, reading, seed, input) =>
        expectOutsideLikePlain(weighted(made, reading, seed).on(...input.map((each) => each.slice(0, 12))), reading),
      ),
      runs(60),
    );
  });

  test("a batch agrees with its problems solved alone", () => {
    fc.assert(
      fc.property(
        grammars,
        readings,
        fc.array(inputs, { minLength: 4, maxLength: 20, size: "max" }),
        fc.nat(2),
        (made, reading, all, variant) => {
          const shared = weighted(made, reading, 0);
          const problems = all.map((input, k) => {
            const own = variant === 1 ? weighted(made, reading, k % 3) : shared;
            return own.on(...(variant === 2 && input.length > 1 ? input.with(0, all[0][0]) : input));
          });
          const expected = unlessOutOfRange(() => problems.map((problem) => solve(problem, { solver: loops }).value));
          for (const [k, value] of solveAll(problems).entries()) expectSame(value, expected[k], reading);
        },
      ),
      runs(60),
    );
  });
});

test.each([
  ["tiles and checkpoints", twoTapeGrammar, [700, 1300]],
  ["blocks of a chain", chainGrammar, [60000]],
  ["patches of subwords", contextFreeGrammar, [270]],
])("inputs that span several %s agree with generated JavaScript", (_, grammars, lengths) => {
  fc.assert(
    fc.property(grammars, readings, fc.nat(), fc.boolean(), (made, reading, seed, cramped) => {
      const problem = weighted(made, reading, seed).on(
        ...lengths.map((length, k) => longText(length + (seed % 9), seed + k)),
      );
      fc.pre(explain(problem).path === "simd");
      const memoryLimit = cramped && lengths.length === 2 ? 2 ** 25 : undefined;
      expectLikePlain(problem, reading, vectors, { memoryLimit }, loops);
    }),
    runs(12),
  );
});

test("a batch whose states sum their transitions and then emit agrees with its problems solved alone", () => {
  const state = fc.record({
    from: fc.array(fc.nat(3), { maxLength: 8 }),
    emits: fc.constantFrom(1, 1, 2),
    byLetters: fc.boolean(),
  });
  const inputs = fc.array(text(60), { minLength: 4, maxLength: 20 });
  fc.assert(
    fc.property(fc.tuple(state, state, state, state), readings, fc.nat(), inputs, (states, reading, seed, all) => {
      const kinds = {};
      function named(name, kind, ...symbols) {
        kinds[name] = kind;
        return rule(name, ...symbols);
      }
      const rules = states.flatMap(({ from, emits, byLetters }, k) => [
        [`S${k}`, [named(`emit${k}`, byLetters ? "letters" : "none", `In${k}`, ...new Array(emits).fill(char))]],
        [`In${k}`, [...from.map((j, place) => named(`move${k}${place}`, "constant", `S${j}`)), "Begin"]],
      ]);
      const ends = { End: states.map((_, k) => `S${k}`), Begin: [rule("nil", empty)] };
      const score = weighted(
        { grammar: grammar("End", { ...ends, ...Object.fromEntries(rules) }), kinds },
        reading,
        seed,
      );
      const problems = all.map((input) => score.on(input));
      const expected = unlessOutOfRange(() => problems.map((problem) => solve(problem, { solver: loops }).value));
      for (const [k, value] of solveAll(problems).entries()) expectSame(value, expected[k], reading);
    }),
    runs(60),
  );
});
