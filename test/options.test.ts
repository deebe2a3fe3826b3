// A near miss of an option is refused with the right spelling, and any other extra key is allowed.
import * as dp from "subproblem";
import { needlemanWunsch } from "subproblem/examples";
import * as testing from "subproblem/testing";
import { expect, test } from "vitest";

const line = dp.grid(2);
const ones = ({ one }) => one;
const problem = dp.recurrence(dp.probability, line, ones);
const solution = dp.solve(problem);
const rules = { S: [dp.rule("more", "S", dp.char), dp.rule("nil", dp.empty)] };
const trees = dp.treeAlgebra(dp.grammar("S", rules));
const quick = { numRuns: 1 };

test.each([
  ["gaol", "goal", (options) => dp.solve(problem, options)],
  ["Goal", "goal", (options) => dp.explain(problem, options)],
  ["goals", "goal", (options) => dp.recurrence(dp.minPlus, line, ones, options)],
  ["anwser", "answer", (options) => dp.recurrences(dp.minPlus, { line }, { line: ones }, options)],
  ["Data", "data", (options) => dp.valueRecurrence(line, () => 0, options)],
  ["goall", "goal", (options) => dp.cellRecurrence(dp.minPlus, line, ({ cell }) => cell([]), options)],
  ["goa", "goal", (options) => dp.indexedGrammar(line, {}, () => {}, options)],
  ["keep_chart", "keepChart", (options) => dp.solveRecurrence(problem, { solver: dp.bottomUp(), ...options })],
  ["memorylimit", "memoryLimit", (options) => dp.solveAll([problem], options)],
  ["ruleName", "ruleNames", (options) => dp.grammar("S", rules, options)],
  ["mni", "min", (options) => dp.region(options)],
  ["Max", "max", (options) => rules.S[0].spanning(options)],
  ["windwo", "window", (options) => dp.bottomUp(options)],
  ["storge", "storage", (options) => dp.memoizing(options)],
  ["maxIteration", "maxIterations", (options) => dp.agenda(options)],
  ["margen", "margin", (options) => dp.beam({ width: 1, ...options })],
  ["tolerence", "tolerance", (options) => dp.iterating({ initial: 0, ...options })],
  ["cuont", "count", (options) => dp.derivations(solution, options)],
  ["Seed", "seed", (options) => dp.sample(solution, options)],
  ["titel", "title", (options) => dp.drawChart(solution, options)],
  ["widht", "width", (options) => dp.formatChart(solution, options)],
  ["solvr", "solver", (options) => needlemanWunsch("A", "C", 1, options)],
  ["Tolerance", "tolerance", (options) => testing.checkSemiring(dp.boolean, [true], { ...quick, ...options })],
  ["anyorder", "anyOrder", (options) => testing.checkSolver(dp.memoizing(), { ...quick, ...options })],
  ["sede", "seed", (options) => testing.checkStorage("hashed", { ...quick, ...options })],
  ["max_length", "maxLength", (options) => testing.checkBellman(trees, "a", { ...quick, ...options })],
  ["maxDerivation", "maxDerivations", (options) => testing.checkUnambiguous(trees, "a", { ...quick, ...options })],
])("%s is refused as %s", (typed, meant, call) => {
  const message = `There is no option "${typed}". Write ${meant}.`;
  expect(() => call({ [typed]: 1 })).toThrow(expect.objectContaining({ code: "bad-argument", message }));
  call({ name: "x", id: 1, date: 2, label: 3, main: 4, speed: 5, amount: 6, coal: 7 });
});

test("a near miss may stand beside the option itself", () => {
  expect(dp.solve(problem, { goal: [0], goals: [[0], [1]] }).goal).toEqual([0]);
});
