// What the engines for grammars on tapes all ask of a problem before their own analysis, and add to its chart after.

import type { Semiring, WeightsProblem } from "@subproblem/dp-core";
import { arithmeticOf, nameOf } from "@subproblem/dp-core/internal";
import type { CompiledChart } from "../../queries/chart.ts";
import type { NormalForm } from "../../systems/grammar/normal-form.ts";
import { normalFormOf } from "../../systems/grammar/normal-form.ts";
import { TapeMatcher } from "../../systems/grammar/tape-matcher.ts";
import type { GrammarSystem } from "../../systems/grammar/weights-system.ts";
import { needsOf } from "../../systems/grammar/weights-system.ts";
import type { OpenTask } from "../../systems/task.ts";
import { mayBypass } from "../../systems/task.ts";
import type { Engine, Plan } from "../engine.ts";
import { withOutside } from "../javascript/outside.ts";
import { Unfit } from "../unfit.ts";
import { simdObstacle } from "../wasm/heap.ts";

export const WATCHED: Unfit = /* @__PURE__ */ new Unfit(
  "each evaluation is being watched, by onEvaluate or by another solver",
);
export const NO_EVAL: Unfit = /* @__PURE__ */ new Unfit(
  "generating code is forbidden here",
  "Allow 'unsafe-eval' in the content security policy.",
);
export const TOO_SMALL: Unfit = /* @__PURE__ */ new Unfit("it is too small to gain from that");

type TapePlanner<Entry> = (task: OpenTask<Entry>, matcher: TapeMatcher) => Plan<Entry> | Unfit | undefined;

function cycleIn({ names, cycle }: NormalForm): Unfit {
  return new Unfit(
    `the nonterminal "${names[cycle as number]}" can derive itself without taking a token`,
    "Make one of the rules on that cycle take a token.",
  );
}

/** The `plan` of an engine that fills the tables of a grammar whole. */
export function onTapes(planner: TapePlanner<unknown>): Engine["plan"] {
  return (task, fewestSlots) => {
    const { matcher } = task.system as GrammarSystem;
    if (!(matcher instanceof TapeMatcher)) return undefined;
    if (!mayBypass(task)) return WATCHED;
    if (matcher.form.cycle !== undefined) return cycleIn(matcher.form);
    const plan = planner(task, matcher);
    if (!plan || plan instanceof Unfit) return plan;
    function run(): CompiledChart<unknown> {
      const chart = (plan as Plan).run();
      return task.size < fewestSlots ? chart : withOutside(task, matcher as TapeMatcher, chart);
    }
    return { lanes: plan.lanes, how: plan.how, run };
  };
}

function unfitForVectors(semiring: Semiring<unknown> | undefined, tapeCount: number): Unfit | undefined {
  if (!semiring) {
    const advice = "If they are scores, write them as weights, and put the rest second in a product.";
    return new Unfit("the results of a general algebra are not known to be numbers", advice);
  }
  if (!arithmeticOf(semiring)?.plus.simd) {
    const advice = "Use a built-in semiring of doubles, such as maxPlus or logProbability, if one fits.";
    return new Unfit(`vectors cannot hold the values of ${nameOf(semiring)}`, advice);
  }
  return tapeCount === 1 || tapeCount === 2
    ? undefined
    : new Unfit(`the grammar reads ${tapeCount} tapes, and vectors serve only one or two`);
}

/** The `plan` of a SIMD engine for grammars on one tape, or else on two. */
export function inVectors(tapeCount: 1 | 2, planner: TapePlanner<number>): Engine["plan"] {
  const plan = onTapes(planner as TapePlanner<unknown>);
  return (task, fewestSlots) => {
    const { matcher } = task.system as GrammarSystem;
    if (!(matcher instanceof TapeMatcher) || (matcher.form.tapeCount === 1) !== (tapeCount === 1)) return undefined;
    const obstacle =
      unfitForVectors(task.semiring, matcher.form.tapeCount) ?? (task.size < fewestSlots ? TOO_SMALL : simdObstacle());
    return obstacle ?? plan(task, fewestSlots);
  };
}

/** The normal form of a problem that could share vectors with others. */
export function batchableForm({ algebra, semiring }: WeightsProblem, tapeCount: 1 | 2): NormalForm | undefined {
  const { grammar } = algebra;
  if (grammar.definition.kind !== "tapes" || grammar.tapeCount !== tapeCount) return undefined;
  // Plain probabilities need the check for underflow that only a run of their own makes.
  if (unfitForVectors(semiring, tapeCount) || arithmeticOf(semiring)?.zero === 0 || simdObstacle()) return undefined;
  const form = normalFormOf(grammar.definition, tapeCount, (rule) => needsOf(algebra, rule));
  return form.cycle === undefined ? form : undefined;
}
