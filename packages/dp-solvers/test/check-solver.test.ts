import {
  agenda,
  beam,
  bottomUp,
  compiled,
  memoizing,
  recursive,
  type Solver,
  type Storage,
  SubproblemError,
} from "subproblem";
import { checkSolver, checkStorage, type SolverCheckOptions } from "subproblem/testing";
import { expect, test } from "vitest";

const everything = { anyOrder: true, deep: true, cycles: true };
const unordered = ["general algebras", "grammars", "counts"];

test.each<[string, Solver, SolverCheckOptions, string[]]>([
  ["recursive()", recursive(), { anyOrder: true }, []],
  ["memoizing()", memoizing(), { anyOrder: true, deep: true }, []],
  ["bottomUp()", bottomUp(), { deep: true }, []],
  [
    "a window",
    bottomUp({ window: 2 }),
    { deep: true, keepsChart: false },
    ["intervals", "grammars", "general algebras"],
  ],
  ["agenda()", agenda(), everything, []],
  ["compiled()", compiled(), everything, []],
  ["a wide beam", beam({ width: 3 }), everything, unordered],
  ["a wide beam over agenda()", beam({ width: 3, inner: agenda() }), everything, unordered],
])("%s passes", (_name, solver, options, refused) => {
  expect(checkSolver(solver, { ...options, numRuns: 30 }).sort()).toEqual(refused.toSorted());
});

test.each<[string, Storage, string[]]>([
  ["dense", "dense", ["keyed spaces"]],
  ["hashed", "hashed", []],
  ["Map", () => new Map(), []],
])("%s storage passes", (_name, storage, refused) => {
  expect(checkStorage(storage, { numRuns: 30 })).toEqual(refused);
});

const breaks = (law: string) => expect.objectContaining({ code: "law-broken", law });

/** Plain recursion that passes each entry through `spoil`. */
const spoiling = (spoil: (compute: () => unknown, zero: unknown) => unknown): Solver => ({
  name: "spoiling",
  solve(task) {
    const evaluate = task.evaluator(get);
    function get(slot: number): typeof task.zero {
      return spoil(() => evaluate(slot), task.zero) as typeof task.zero;
    }
    return { get };
  },
});

test("catches solvers that are subtly wrong", () => {
  expect(() => checkSolver(spoiling((compute, zero) => compute() || zero))).toThrow(breaks("solves costs"));
  expect(() => checkSolver(beam({ width: 1 }))).toThrow(breaks("solves chart cells"));
  expect(() => checkSolver(bottomUp({ window: 2 }))).toThrow(breaks("solves costs"));
  const swallowing = spoiling((compute, zero) => {
    try {
      return compute();
    } catch {
      return zero;
    }
  });
  expect(() => checkSolver(swallowing)).toThrow(breaks('throws "bad-value" on NaN'));
});

test("catches a claim that a solver cannot keep", () => {
  expect(() => checkSolver(bottomUp(), { anyOrder: true })).toThrow(breaks("solves reads of later indices"));
  expect(() => checkSolver(recursive(), { deep: true })).toThrow(breaks("solves deep chains"));
  expect(() => checkSolver(memoizing(), { cycles: true })).toThrow(breaks("solves cycles of costs"));
});

test("does not pass a solver that turns everything down", () => {
  const idle = spoiling(() => {
    throw new SubproblemError("unsupported", "No.");
  });
  expect(() => checkSolver(idle)).toThrow("breaks the law");
});

test("catches a storage that loses precision", () => {
  const single: Storage = () => {
    const map = new Map();
    return {
      has: (slot) => map.has(slot),
      get: (slot) => map.get(slot),
      set: (slot, entry) => map.set(slot, typeof entry === "number" ? Math.fround(entry) : entry),
    };
  };
  expect(() => checkStorage(single)).toThrow(breaks("solves sums"));
});
