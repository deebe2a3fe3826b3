// The engine for indexed grammars: memoised recursion, in which each rule is a generated function that adds its
// alternative on the spot. The outside pass replays the subproblems in the reverse of the order in which they finished.
import type { Algebra, Index, Weights } from "@subproblem/dp-core";
import { arithmeticOf, type IndexedDefinition, nameOf } from "@subproblem/dp-core/internal";
import type { CompiledChart, CompiledOutside } from "../../queries/chart.ts";
import { extentsOf } from "../../runtime/digits.ts";
import { cached, canGenerate, generate } from "../../runtime/generate.ts";
import { outsideSpace } from "../../runtime/numbering.ts";
import type { TableStore } from "../../runtime/stores.ts";
import { memoizing } from "../../solvers/memoizing.ts";
import { orAgenda } from "../../solvers/on-demand.ts";
import { chosen, RESULT_BYTES } from "../../systems/grammar/algebra-system.ts";
import { functionOf } from "../../systems/grammar/applier.ts";
import { formsOf, notAReference, Reference } from "../../systems/grammar/indexed-matcher.ts";
import { weigherOf } from "../../systems/grammar/weigher.ts";
import type { Read } from "../../systems/system.ts";
import type { OpenTask } from "../../systems/task.ts";
import { mayBypass } from "../../systems/task.ts";
import type { Engine, Plan } from "../engine.ts";
import { NO_EVAL, TOO_SMALL, WATCHED } from "../shared/tape-engines.ts";
import { Unfit } from "../unfit.ts";
import { indexedSource, type Purpose } from "./indexed-source.ts";

const LARGEST_DENSE = 2 ** 25;
/** A double each for the inside value, the outside value and the order of finishing. */
const BYTES_A_SLOT = 24;

function planIndexed(task: OpenTask, fewestSlots: number): Plan | Unfit | undefined {
  const { problem } = task;
  if (!("algebra" in problem) || problem.algebra.grammar.definition.kind !== "indexed") return undefined;
  if (!mayBypass(task)) return WATCHED;
  if (task.size < fewestSlots) return TOO_SMALL;
  if (!canGenerate()) return NO_EVAL;
  const algebra: Algebra = problem.algebra;
  const { monitor, system } = task;
  const { numbering, semiring } = system;
  const { meaning } = algebra;
  const definition = algebra.grammar.definition as IndexedDefinition;
  const arithmetic = semiring && arithmeticOf(semiring);
  if (semiring && !arithmetic) return new Unfit(`${nameOf(semiring)} is not a built-in semiring of numbers`);
  // Inside and outside both want a table of numbers, and a space too large for those is most likely sparse.
  if (semiring && !(task.size <= LARGEST_DENSE && monitor.budget.fits(BYTES_A_SLOT * task.size))) {
    return new Unfit(`${task.name} is too large for a table of all its indices`, "Make the space smaller.");
  }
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
    // Each algebra gets a copy of its own, so that V8 can inline that algebra's functions.
    const key = `${source} ${functions.map((each) => each && Function.prototype.toString.call(each))}`;
    return cached(key, () => generate<(data: object) => Read<unknown>>(["d"], source))({
      Reference,
      alternatives: definition.alternatives,
      extents: extentsOf(axes).map(({ size }) => size),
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
    const store = task.store(semiring ? "dense" : undefined);
    const table = semiring ? ((store as TableStore<unknown>).table as Float64Array) : [];
    /** The slots in the order in which they were finished, which puts each after its tails. */
    const finished: number[] = [];
    let acyclic = false;
    function evaluator(read: Read<unknown>): Read<unknown> {
      const evaluate = task.watched(visitor(semiring ? "inside" : "algebra", read, table));
      if (!semiring) return evaluate;
      return (slot) => {
        const entry = evaluate(slot);
        if (!monitor.tentative) finished.push(slot);
        return entry;
      };
    }
    const chart = orAgenda(task, () => {
      const filled = memoizing().solve({ ...task, evaluator, store: () => store });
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

  return { how: "A grammar with no tape is solved on demand, with a function generated for each rule.", run };
}

export const indexedEngine: Engine = { name: "indexed", path: "javascript", plan: planIndexed };
