import {
  boolean,
  counting,
  grid,
  minPlus,
  type Problem,
  probability,
  recurrence,
  type Semiring,
  type Solver,
  type Storage,
  SubproblemError,
} from "@subproblem/dp-core";
import { optionCheck, requireArgument } from "@subproblem/dp-core/internal";
import { type CheckOptions, falsify, isClose } from "@subproblem/dp-core/testing";
import fc from "fast-check";
import { solve } from "../front/solve.ts";
import { bottomUp } from "../solvers/bottom-up.ts";
import { memoizing } from "../solvers/memoizing.ts";
import * as cases from "./solver-cases.ts";

/** What {@link checkSolver} may expect of a solver. */
export interface SolverCheckOptions extends CheckOptions {
  /** It answers for indices other than the goal, as queries need. The default is true. */
  readonly keepsChart?: boolean;
  /** It needs no order, so it takes `keyed()` spaces and reads of later indices. The default is false. */
  readonly anyOrder?: boolean;
  /** It takes a chain of subproblems deeper than the call stack. The default is false. */
  readonly deep?: boolean;
  /** It solves problems with cycles. The default is false. */
  readonly cycles?: boolean;
}

type Check = (solver: Solver, options: SolverCheckOptions, refused: Set<string>) => void;

const checkOptions = /* @__PURE__ */ optionCheck("numRuns", "seed", "keepsChart", "anyOrder", "deep", "cycles");

const DEEP = 50_000;
/** Methods for cycles round differently, but all by far less than this. */
const TOLERANCE = 1e-10;

const near = (a: number, b: number): boolean => Math.abs(a - b) <= TOLERANCE * Math.abs(b);
const nodes = (): number[] => Array.from({ length: cases.NODES }, (_, node) => node);
const asIs = (weight: number): number => weight;

/** The shortest word, then the first in the dictionary: ordered, and a wrong order of factors shows. */
function words(): Semiring<string | null> {
  const compare = (a: string | null, b: string | null): number =>
    a === null || b === null
      ? Number(a === null) - Number(b === null)
      : a.length - b.length || Number(a > b) - Number(a < b);
  return {
    zero: null,
    one: "",
    plus: (a, b) => (compare(a, b) <= 0 ? a : b),
    times: (a, b) => (a === null || b === null ? null : a + b),
    compare,
    idempotent: true,
  };
}

function answers<Case>(name: string, arbitrary: fc.Arbitrary<Case>, pose: (each: Case) => cases.Posed): Check {
  return (solver, options, refused) => {
    const differs = (what: string, found: unknown, expected: unknown): string | undefined =>
      isClose(found, expected, near) ? undefined : `${what} is ${fc.stringify(found)}, not ${fc.stringify(expected)}.`;

    function fault(each: Case): string | undefined {
      const { problem, expected, entries = [] } = pose(each);
      const { keepsChart = true } = options;
      try {
        const solution = solve(problem, { solver });
        const value = solution.value instanceof Map ? new Map(solution.value) : solution.value;
        let found = differs("The answer", value, expected);
        for (const [index, entry] of keepsChart ? entries : []) {
          found ??= differs(`The entry at ${fc.stringify(index)}`, solution.get(...index), entry);
        }
        return found;
      } catch (error) {
        if (!(error instanceof SubproblemError && error.code === "unsupported")) throw error;
        refused.add(name);
        return undefined;
      }
    }
    falsify({ subject: `The solver "${solver.name}"`, name: `solves ${name}`, cases: arbitrary, fault }, options);
  };
}

function fails(what: string, code: string, problem: Problem, signal?: () => AbortController): Check {
  return (solver, options) => {
    function fault(): string | undefined {
      const controller = signal?.();
      try {
        const { value } = solve(problem, { solver, signal: controller?.signal, onProgress: () => controller?.abort() });
        return `It answered ${fc.stringify(value)}.`;
      } catch (error) {
        if (error instanceof SubproblemError && error.code === code) return undefined;
        throw error;
      }
    }
    const law = { subject: `The solver "${solver.name}"`, name: `throws "${code}" on ${what}`, fault };
    falsify({ ...law, cases: fc.constant(what) }, { ...options, numRuns: 1 });
  };
}

function checksFor({ anyOrder, deep, cycles }: SolverCheckOptions): Check[] {
  const { asRecurrence, equations, inIntervals, byKeys, inRows } = cases;
  const inOrder = equations((node) => nodes().slice(Math.max(0, node - 2), node));
  const letter = (weight: number): string => "abcd".charAt(weight);
  const afterBase = (weight: number, other: number): Problem =>
    recurrence(minPlus, grid(2), ({ f, times, constant }, i) => (i === 0 ? constant(weight) : times(f(0), f(other))));
  const checks = [
    answers("costs", inOrder, (system) => asRecurrence(system, minPlus, asIs)),
    answers("negative costs", inOrder, (system) => asRecurrence(system, minPlus, (weight) => 2 - weight)),
    answers("sums", inOrder, (system) => asRecurrence(system, probability, (weight) => weight / 10)),
    answers("counts", inOrder, (system) => asRecurrence(system, counting, BigInt)),
    answers("booleans", inOrder, (system) => asRecurrence(system, boolean, Boolean)),
    answers("products that do not commute", inOrder, (system) => asRecurrence(system, words(), letter)),
    answers("any goal", fc.tuple(inOrder, fc.nat(cases.NODES - 1)), ([system, goal]) =>
      asRecurrence(system, minPlus, asIs, inRows(), goal),
    ),
    answers("intervals", inOrder, (system) => asRecurrence(system, minPlus, asIs, inIntervals())),
    answers("chart cells", fc.array(fc.nat(5), { maxLength: 5 }), cases.asCells),
    answers("grammars", fc.nat(6), cases.asBracketings),
    answers("general algebras", fc.array(fc.constantFrom("a", "b"), { maxLength: 4 }), cases.asParseTree),
    fails("NaN", "bad-value", afterBase(NaN, 0)),
    fails("a read outside the space", "outside-space", afterBase(1, 2)),
    fails("a signal", "aborted", cases.asChain(200).problem, () => new AbortController()),
  ];
  if (anyOrder) {
    const backwards = equations((node) => nodes().slice(node + 1));
    checks.push(
      answers("reads of later indices", backwards, (system) => asRecurrence(system, minPlus, asIs, inRows(), 0)),
      answers("keyed spaces", inOrder, (system) => asRecurrence(system, minPlus, asIs, byKeys())),
    );
  }
  if (deep) {
    const check = answers("deep chains", fc.constant(DEEP), cases.asChain);
    checks.push((solver, options, refused) => check(solver, { ...options, numRuns: 1 }, refused));
  }
  if (cycles) {
    checks.push(
      answers("cycles of costs", equations(nodes), (system) => asRecurrence(system, minPlus, asIs)),
      answers("cycles of sums", equations(nodes, 1), (system) =>
        asRecurrence(system, probability, (weight) => weight / 20),
      ),
    );
  }
  return checks;
}

/**
 * The suite that every built-in solver passes: random problems of each form, against answers found without a solver.
 * A solver may turn down a kind of problem with the code `unsupported`; the kinds turned down are returned.
 * @throws CheckError with the smallest problem found that it gets wrong.
 * @example checkSolver(memoizing(), { anyOrder: true, deep: true });
 */
export function checkSolver(solver: Solver, options: SolverCheckOptions = {}): string[] {
  requireArgument(typeof solver?.solve === "function", "The subject of checkSolver", "a solver", solver);
  checkOptions(options);
  const refused = new Set<string>();
  for (const check of checksFor(options)) check(solver, options, refused);
  return [...refused];
}

/**
 * Runs {@link checkSolver} on `memoizing` and `bottomUp` over this storage, and returns the kinds of problem turned down.
 * @throws CheckError
 * @example checkStorage(() => new Map());
 */
export function checkStorage(storage: Storage, options: CheckOptions = {}): string[] {
  const refused = [
    ...checkSolver(memoizing({ storage }), { ...options, anyOrder: true, deep: true }),
    ...checkSolver(bottomUp({ storage }), options),
  ];
  return [...new Set(refused)];
}
