import type { Reading, Task } from "@subproblem/dp-core";
import { boolean, type CellRecurrence, type Index } from "@subproblem/dp-core";
import { isZero, ValueMap, validityIn } from "@subproblem/dp-core/internal";
import { badEntry } from "../../runtime/check-values.ts";
import type { LossWatcher } from "../../runtime/range.ts";
import { watchedSemiring } from "../../runtime/range.ts";
import { shielded } from "../shield.ts";
import type { Read, System } from "../system.ts";
import { keyFinder } from "./cell-keys.ts";
import type { Cell } from "./cell-rules.ts";
import { cellCaller } from "./cell-rules.ts";
import { itemForest } from "./item-forest.ts";
import { plainTerms } from "./operations.ts";
import { Rules } from "./rules.ts";
import type { TermTree } from "./term-tree.ts";
import { readTerm, treeTerms } from "./term-tree.ts";

/** A cell as a rule sees it, with each value made a term. Only `forEach` is ever called. */
const asTerms = <V, T>(cell: Cell<V>, termOf: (value: V) => T): Cell<T> =>
  ({
    forEach: (visit: (term: T, key: unknown) => void) => cell.forEach((value, key) => void visit(termOf(value), key)),
  }) as Cell<T>;

function cellEvaluator<V>(rules: Rules, reading: Reading<V>, read: Read<Cell<V>>): Read<Cell<V>> {
  const { semiring, lift } = reading;
  const isValid = validityIn(semiring);
  const evaluate: Read<Map<unknown, unknown>> = lift
    ? cellCaller(
        rules,
        (current) => treeTerms(reading, current),
        (slot) => asTerms(read(slot), (value) => readTerm(slot, value)),
      )
    : cellCaller(rules, (current) => plainTerms(semiring, current), read);
  return (slot) => {
    const cell = evaluate(slot);
    cell.forEach((term, key) => {
      const written = (lift ? (term as TermTree<V>).value : term) as V;
      if (!isValid(written)) throw badEntry(semiring, written, rules.numbering.indexAt(slot));
      const value = semiring.normalised ? semiring.normalised(written) : written;
      if (isZero(semiring, value)) cell.delete(key);
      else if (value !== term) cell.set(key, value);
    });
    return cell as Cell<V>;
  };
}

export function cellSystem<V>(problem: CellRecurrence<V, Index, unknown>, watcher: LossWatcher): System<Cell<V>> {
  const semiring = watchedSemiring(problem.semiring, watcher);
  const reading = { semiring, written: problem.written, lift: problem.lift };
  const rules = new Rules(problem, problem.written, false);
  const zero = new ValueMap<unknown, V>();
  return {
    numbering: rules.numbering,
    goal: problem.goal,
    zero,
    semiring,
    cells: true,
    evaluator: (read) => cellEvaluator(rules, reading, read),
    keyFinder(task: Task<unknown>, maxIterations: number): Read<Cell<V>> {
      const possible = problem.over(boolean, () => true);
      return keyFinder(task, maxIterations, (read) =>
        shielded((own) => cellEvaluator(rules, possible, own), read, new Map()),
      ) as Read<Cell<V>>;
    },
    forest: (read, goal) => itemForest(rules, reading, read ?? (() => zero), goal),
  };
}
