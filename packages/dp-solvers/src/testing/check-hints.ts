import type { Index, Semiring, SemiringProblem, Solver, Task } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import { show, showIndex, ValueMap, validityIn } from "@subproblem/dp-core/internal";
import type { CheckOptions } from "@subproblem/dp-core/testing";
import type fc from "fast-check";
import { solve } from "../front/solve.ts";
import { agenda } from "../solvers/agenda/agenda.ts";
import { anytime } from "../solvers/search/anytime.ts";
import { bestFirst } from "../solvers/search/best-first.ts";
import { overstates } from "../solvers/search/chart.ts";
import type { Dominance, SearchHints } from "../solvers/search/hints.ts";
import { keyAt, needsNoMore, requireHints, resourcesAt } from "../solvers/search/hints.ts";
import { transitionsIn } from "../solvers/search/search.ts";
import { UNTESTED } from "./grammar-cases.ts";
import { checkInstance, checkInstances, type Fault, type InstanceLaws } from "./instances.ts";

/** A problem, and the hints for a search of it. */
export interface HintedProblem<I extends Index = Index> {
  readonly problem: SemiringProblem;
  readonly hints: SearchHints<I>;
}

const BOUND = "a bound is never worse than the value";
const DOMINANCE = "a state that needs no more is at least as good";
const SAME_ANSWER = "the hints do not change the answer";
/** Listing and solving this many takes a second or two. */
const MOST_STATES = 100_000;

interface State {
  readonly index: Index;
  readonly value: unknown;
}

/** Every state that the goal can reach, nearest first, with its true value. */
function statesOf(task: Task<unknown>): State[] {
  const transitions = transitionsIn(task, "checkHints");
  const slots = new Set([task.goal]);
  for (const slot of slots) {
    for (const { next } of transitions(task.indexAt(slot))) if (next) slots.add(task.slotOf(next));
    if (slots.size <= MOST_STATES) continue;
    const message = `checkHints lists every state, and this problem has over ${MOST_STATES}. Give it a smaller instance.`;
    throw new SubproblemError("bad-argument", message);
  }
  const chart = agenda().solve(task);
  return Array.from(slots, (slot) => ({ index: task.indexAt(slot), value: chart.get(slot) }));
}

function boundFault(semiring: Semiring<unknown>, states: readonly State[], hints: SearchHints): Fault | undefined {
  const isValid = validityIn(semiring);
  for (const { index, value } of states) {
    const bound = hints.bound?.(...index);
    if (isValid(bound) && !overstates(semiring, bound, value, states[0].value)) continue;
    const message = `The bound at ${showIndex(index)} is ${show(bound)}, but the value there is ${show(value)}.`;
    return { law: BOUND, message, indices: [index] };
  }
  return undefined;
}

function dominanceFault(
  semiring: Semiring<unknown>,
  states: readonly State[],
  dominance: Dominance,
): Fault | undefined {
  const groups = new ValueMap<unknown, (State & { readonly resources: readonly number[] })[]>();
  for (const { index, value } of states) {
    const key = keyAt(dominance, index);
    const state = { index, value, resources: resourcesAt(dominance, index) };
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    for (const other of group) {
      for (const [a, b] of [
        [state, other],
        [other, state],
      ]) {
        if (!needsNoMore(a.resources, b.resources, index) || !overstates(semiring, a.value, b.value, states[0].value))
          continue;
        const message =
          `${showIndex(a.index)} has the key of ${showIndex(b.index)} and no more resources, ${show(a.resources)} against ` +
          `${show(b.resources)}. But its value is ${show(a.value)}, which is worse than ${show(b.value)}.`;
        return { law: DOMINANCE, message, indices: [a.index, b.index] };
      }
    }
    group.push(state);
  }
  return undefined;
}

/** Catches what the other laws cannot: a weight better than `one` with no bound, or states that dominate in a circle. */
function answerFault({ problem, hints }: HintedProblem, { index, value }: State): Fault | undefined {
  for (const solver of [bestFirst(hints), anytime({ bound: hints.bound, dominance: hints.dominance })]) {
    const found = solve(problem, { solver }).value;
    if (!overstates(problem.semiring, found, value, value)) continue;
    const message = `${solver.name}() gives ${show(found)} at ${showIndex(index)}, but the value there is ${show(value)}. Give a bound if a weight can be better than one, and a dominance under which no state needs one that it dominates.`;
    return { law: SAME_ANSWER, message, indices: [index] };
  }
  return undefined;
}

const LAWS: InstanceLaws<HintedProblem> = {
  subject: "A hint",
  law: `${BOUND}, and ${DOMINANCE}`,
  untested: "No state had a solution. Use instances that can be solved.",
  judge({ problem, hints }) {
    requireHints(hints);
    let all: State[] = [];
    const solver: Solver = {
      name: "checkHints",
      solve(task) {
        all = statesOf(task as Task<unknown>);
        return { get: () => task.zero };
      },
    };
    solve(problem, { solver });
    const { semiring } = problem;
    const states = all.filter(({ index }) => index.length > 0);
    if (all.every(({ value }) => value === semiring.zero)) return UNTESTED;
    return (
      (hints.bound && boundFault(semiring, states, hints)) ??
      (hints.dominance && dominanceFault(semiring, states, hints.dominance)) ??
      answerFault({ problem, hints }, all[0])
    );
  },
};

/**
 * Tests the hints of `bestFirst` and `anytime` against the true value of every state of a small problem.
 * @throws CheckError whose counterexample is the state with a wrong bound, or the two with a wrong dominance.
 * @example checkHints(tour, { bound, dominance });
 */
export function checkHints<I extends Index = Index>(problem: SemiringProblem, hints: SearchHints<I>): void;
/**
 * The same for problems that are built from random models. The counterexample is then the smallest model found.
 * @example checkHints(([a, b]) => editScript(a, b), fc.tuple(files, files));
 */
export function checkHints<Model, I extends Index = Index>(
  build: (model: Model) => HintedProblem<I>,
  models: fc.Arbitrary<Model>,
  options?: CheckOptions,
): void;
export function checkHints<Model>(
  subject: SemiringProblem | ((model: Model) => HintedProblem),
  second: fc.Arbitrary<Model> | SearchHints,
  options?: CheckOptions,
): void {
  if (typeof subject === "function") checkInstances(LAWS, subject, second as fc.Arbitrary<Model>, options);
  else checkInstance(LAWS, { problem: subject, hints: second as SearchHints }, options);
}
