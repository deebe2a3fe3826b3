import type { Algebra, Index, Weights } from "@subproblem/dp-core";
import { arithmeticOf, type IndexedDefinition } from "@subproblem/dp-core/internal";
import { chosen, RESULT_BYTES } from "../../grammar/algebra-system.ts";
import { functionOf } from "../../grammar/applier.ts";
import { formsOf, notAReference, Reference } from "../../grammar/indexed-matcher.ts";
import { weigherOf } from "../../grammar/weigher.ts";
import { extentsOf, outsideSpace } from "../../run/numbering.ts";
import { NumberStore, storeFor } from "../../run/stores.ts";
import type { Read } from "../../run/system.ts";
import type { OpenTask } from "../../run/task.ts";
import { memoize } from "../../solvers/memoizing.ts";
import { cached, generate } from "../generate.ts";
import { onDemand, plainPlan } from "../plain-plan.ts";
import type { CompiledChart, CompiledOutside, Plan } from "../plan.ts";
import { indexedSource, type Purpose } from "./indexed-source.ts";

const LARGEST_DENSE = 2 ** 25;

export function indexedPlan(task: OpenTask, algebra: Algebra): Plan {
  const { monitor, system } = task;
  const { numbering, semiring } = system;
  const { meaning } = algebra;
  const definition = algebra.grammar.definition as IndexedDefinition;
  const arithmetic = semiring && arithmeticOf(semiring);
  if (semiring && !arithmetic) return plainPlan(task);
  const forms = formsOf(definition);
  const { axes } = definition.space;
  const isGrid = axes.length > 0 && axes.every(({ kind }) => kind === "range") && task.size < 2 ** 31;
  const functions = forms.map(
    ({ rule }) => rule && (meaning.kind === "weights" ? meaning.weights.get(rule.name)?.of : functionOf(meaning, rule)),
  );

  function visitor(
    purpose: Purpose,
    read: Read<unknown>,
    table: ArrayLike<number>,
    around?: Float64Array,
  ): Read<unknown> {
    const source = indexedSource({
      purpose,
      arithmetic,
      forms,
      direct: functions.map(Boolean),
      axes: isGrid ? axes.length : undefined,
    });
    // Each algebra gets a copy of its own, so that the engine can inline that algebra's functions.
    const key = `${source} ${functions.map((each) => each && Function.prototype.toString.call(each))}`;
    return cached(key, () => generate<(data: object) => Read<unknown>>(["d"], source))({
      Reference,
      alternatives: definition.alternatives,
      extents: extentsOf(axes),
      forms,
      functions,
      semiring,
      zero: task.zero,
      one: semiring?.one,
      read,
      table,
      around,
      monitor,
      indexAt: task.indexAt,
      weigh: semiring && weigherOf(algebra as Weights),
      named: (adders: unknown[]) =>
        Object.fromEntries(forms.flatMap(({ rule, id }) => (rule ? [[rule.name, adders[id]]] : []))),
      require: (count: number): void => monitor.budget.require(count * RESULT_BYTES),
      choose: (candidates: unknown[], slot: number) =>
        chosen(algebra, monitor.tentative ? [] : candidates, () => task.indexAt(slot)),
      at(index: Index, reader: number): Reference {
        const slot = numbering.find(index);
        if (slot < 0) throw outsideSpace(numbering, index, task.indexAt(reader));
        return new Reference(slot);
      },
      refuse(id: number, value: unknown, slot: number): never {
        throw notAReference(forms[id], value, task.indexAt(slot));
      },
    });
  }

  function run(): CompiledChart<unknown> {
    // Inside and outside both want a table of numbers, and a space too large for those is most likely sparse.
    if (semiring && !(task.size <= LARGEST_DENSE && monitor.budget.fits(24 * task.size))) return onDemand(task);
    const store = storeFor(task, semiring ? "dense" : undefined);
    const table = store instanceof NumberStore ? store.table : [];
    /** The slots in the order in which they were finished, which puts each after its tails. */
    const finished: number[] = [];
    let acyclic = false;
    const chart = onDemand(task, () => {
      const filled = memoize(task, store, (read) => {
        const evaluate = task.watched(visitor(semiring ? "inside" : "algebra", read, table));
        if (!semiring) return evaluate;
        return (slot) => {
          const entry = evaluate(slot);
          if (!monitor.tentative) finished.push(slot);
          return entry;
        };
      });
      acyclic = true;
      return filled;
    });

    function outside(): CompiledOutside | undefined {
      if (!acyclic || !semiring) return undefined;
      const values = monitor.budget
        .fresh()
        .allocate(8 * task.size, () => new Float64Array(task.size))
        .fill(task.zero as number);
      const spread = visitor("outside", chart.get, table, values);
      values[task.goal] = semiring.one as number;
      for (let k = finished.length - 1; k >= 0; k--) {
        if (values[finished[k]] !== task.zero) spread(finished[k]);
        monitor.checkSignal();
      }
      return { values, nodes: () => finished };
    }
    return { ...chart, outside };
  }

  return {
    path: "javascript",
    reason: "A grammar with no tape is solved on demand, with a function generated for each rule.",
    run,
  };
}
