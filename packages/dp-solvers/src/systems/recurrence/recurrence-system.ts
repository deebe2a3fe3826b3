// A recurrence in a semiring, as a system.

import type { Index, Reading, Recurrence } from "@subproblem/dp-core";
import { validityIn } from "@subproblem/dp-core/internal";
import { once } from "../../runtime/basics.ts";
import { badEntry } from "../../runtime/check-values.ts";
import type { LossWatcher } from "../../runtime/range.ts";
import { watchedSemiring } from "../../runtime/range.ts";
import type { Table } from "../../runtime/stores.ts";
import type { Filler, FillHost } from "../filler.ts";
import type { Read, System } from "../system.ts";
import { plainCaller, plainCalling, plainResult, treeCaller } from "./callers.ts";
import { generatedFiller, plainFiller } from "./fillers.ts";
import { blindCheck } from "./opacity.ts";
import { recurrenceForest } from "./recurrence-forest.ts";
import type { Calling } from "./rules.ts";
import { Rules } from "./rules.ts";
import { splitterOf } from "./splitter.ts";
import { transitionsOf } from "./transitions.ts";

/** Under `over`, the rule is checked for opacity at first, then now and then, and whenever it drops a read. */
const [CHECKED_AT_FIRST, CHECKED_EVERY] = [256, 61];

/** Evaluates a problem that is read over another semiring. */
function liftedEvaluator<V>(rules: Rules, reading: Reading<V>, read: Read<V>): Read<V> {
  const call = treeCaller(rules, reading, read, true);
  const check = once(() => blindCheck(rules, reading.written, true));
  let calls = 0;
  return (slot) => {
    const { value } = call(slot);
    if (calls++ < CHECKED_AT_FIRST || calls % CHECKED_EVERY === 0 || call.mayHaveDropped()) check()(slot);
    return value;
  };
}

export function recurrenceSystem<V>(problem: Recurrence<V, Index>, watcher: LossWatcher): System<V> {
  const { written, lift } = problem;
  const semiring = watchedSemiring(problem.semiring, watcher);
  const reading = { semiring, written, lift };
  const rules = new Rules(problem, written);

  const isValid = validityIn(semiring);
  function checked(entry: V, slot: number): V {
    if (isValid(entry)) return entry;
    throw badEntry(semiring, entry, rules.numbering.indexAt(slot));
  }

  function filler(host: FillHost): Filler {
    if (lift) {
      return plainFiller(rules, host, (read) => {
        const evaluate = liftedEvaluator(rules, reading, read as Read<V>);
        return (slot) => checked(evaluate(slot), slot);
      });
    }
    const resultOf = plainResult(rules, semiring);
    const calling = (read: Read<unknown>, table: Table): Calling<V> => plainCalling(semiring, read as Read<V>, table);
    return generatedFiller(rules, host, calling, (result, slot) => checked(resultOf(result, slot), slot));
  }

  return {
    numbering: rules.numbering,
    goal: problem.goal,
    zero: semiring.zero,
    semiring,
    cells: false,
    evaluator: (read, table) =>
      lift ? liftedEvaluator(rules, reading, read) : plainCaller(rules, semiring, read, table),
    filler: rules.inliner && filler,
    forest: (read, goal) => recurrenceForest(rules, reading, read, goal),
    transitions: () => transitionsOf(problem, reading),
    splitter: (table, monitor) => splitterOf(rules, reading, table, monitor),
  };
}
