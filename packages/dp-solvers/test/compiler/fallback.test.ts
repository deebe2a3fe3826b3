import {
  char,
  empty,
  grammar,
  grid,
  maxPlus,
  minPlus,
  none,
  recurrence,
  rule,
  tapes,
  weights,
} from "@subproblem/dp-core";
import { beam, bottomUp, explain, solve, solveGrammar, solveRecurrence } from "@subproblem/dp-solvers";
import { afterEach, expect, test, vi } from "vitest";
import { compiledBy, ENGINES } from "../../src/compiler/compiled.ts";
import { unfit } from "../../src/compiler/unfit.ts";
import { edit, fib, score } from "../helpers/classics.ts";
import { expectFailure } from "../helpers/failure.ts";
import { longText } from "./cases.ts";

const [a, b] = [longText(300, 1), longText(280, 2)];
const alignment = score.on(a, b);
const failing = (run) => ({ name: "failing", path: "simd", plan: () => ({ how: "It fails.", run }) });

afterEach(() => vi.unstubAllGlobals());

test("an engine that gives up for a known reason hands over to the next, and the solution says so", () => {
  const solver = compiledBy([failing(() => unfit("it gave up", "Try harder.")), ...ENGINES], 0);
  const { value, explanation } = solve(alignment, { solver });
  expect(value).toBe(solve(alignment).value);
  expect(explanation).toMatchObject({
    path: "simd",
    reason: expect.stringContaining("because it gave up. Try harder."),
  });
});

test("a fault in an engine reaches the caller", () => {
  const fault = new TypeError("a bug");
  const solver = compiledBy(
    [
      failing(() => {
        throw fault;
      }),
      ...ENGINES,
    ],
    0,
  );
  expect(() => solve(alignment, { solver })).toThrow(fault);
});

test("a fault in generated code reaches the caller", () => {
  const broken = new Proxy(Function, { construct: () => () => undefined.field });
  const made = grammar("S", { S: [rule("more", "S", char, char, char, char, char), rule("nil", empty)] });
  explain(fib);
  explain(weights(made, maxPlus).on("x"));
  vi.stubGlobal("Function", broken);
  expect(() => solve(weights(made, maxPlus).on("x".repeat(5)))).toThrow(TypeError);
});

test("a weight that fails on tokens which no derivation gives it is named, and the solution says what ran instead", () => {
  const codons = grammar("S", { S: [rule("codon", "S", char, char, char), rule("nil", empty)] });
  const problem = weights(codons, maxPlus, { codon: (x, y, z) => ({ ATG: 1, GCC: 2 })[x + y + z] }).on(
    "ATGGCC".repeat(999),
  );
  const { value, explanation } = solve(problem);
  expect([value, explanation.path]).toEqual([2997, "interpreter"]);
  expect(explanation.reason).toMatch(/rule "codon" failed on some of the tokens.*return the semiring's zero/);
});

test("with no WebAssembly memory to be had, grammars and batches run as JavaScript and say why", async () => {
  vi.resetModules();
  const [core, solvers] = await Promise.all([import("@subproblem/dp-core"), import("@subproblem/dp-solvers")]);
  const Memory = vi.fn(function refused() {
    throw new RangeError("WebAssembly.Memory(): could not allocate memory");
  });
  vi.stubGlobal("WebAssembly", { Module: WebAssembly.Module, Memory });
  const steps = [tapes(char, char), tapes(char, none), tapes(none, char)].map((step) => core.rule("step", "A", step));
  const made = core.grammar("A", { A: [...steps, core.rule("nil", empty)] });
  const problem = core.weights(made, core.minPlus, { step: () => 1 }).on(a, b);
  const { value, explanation } = solvers.solve(problem);
  expect([value, explanation]).toEqual([300, solvers.explain(problem)]);
  expect(explanation).toMatchObject({
    path: "javascript",
    reason: expect.stringContaining("--disable-wasm-trap-handler"),
  });
  expect(solvers.solveAll(new Array(8).fill(problem))).toEqual(new Array(8).fill(300));
  expect(Memory).toHaveBeenCalledTimes(1);
});

test.each([
  ["a named solver", { solver: bottomUp() }, "interpreter", /bottomUp\(\)/],
  ["a beam with nothing to prune", { solver: beam({ width: 1 }) }, "simd", /two tapes/],
  ["a watcher", { onEvaluate() {} }, "interpreter", /onEvaluate/],
])("explain takes the options of solve: %s", (_, options, path, reason) => {
  const problem = score.on(a.slice(0, 60), b.slice(0, 60));
  expect(explain(problem, options)).toMatchObject({ path, reason: expect.stringMatching(reason) });
  expect(solve(problem, options).explanation).toEqual(explain(problem, options));
});

test("a cycle shows in the solution's explanation", () => {
  const ring = recurrence(minPlus, grid(3), ({ f, plus, one }, i) => plus(one, f((i + 1) % 3)));
  expect(solve(ring).explanation).toMatchObject({
    path: "interpreter",
    reason: expect.stringMatching(/form a cycle, so agenda/),
  });
});

test("solveRecurrence and solveGrammar take their own kind of problem, and need a solver", () => {
  const solver = bottomUp();
  expect(solveRecurrence(edit("kitten", "sitting"), { solver, goal: [1, 1] }).value).toBe(1);
  expect(solveGrammar(score.on("AC", "AC"), { solver: beam({ width: 1 }) }).value).toBe(2);
  expectFailure(() => solveRecurrence(fib), "bad-argument", "solver");
  expectFailure(() => solveRecurrence(alignment, { solver }), "bad-argument", "solveGrammar");
  expectFailure(() => solveGrammar(fib, { solver }), "bad-argument", "solveRecurrence");
});
