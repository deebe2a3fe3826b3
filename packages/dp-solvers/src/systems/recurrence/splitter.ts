// See `splitterOf` in ../rule-views.ts.
import type { Edge, Line, Reading, SplitTable, Splitter } from "@subproblem/dp-core";
import { arithmeticOf, isSelective } from "@subproblem/dp-core/internal";
import { badEntry } from "../../runtime/check-values.ts";
import type { Monitor } from "../../runtime/monitor.ts";
import { lineThrough } from "./lines.ts";
import { blindCheck } from "./opacity.ts";
import type { Rules } from "./rules.ts";
import { SplitCall } from "./split-call.ts";
import type { HandleTerms } from "./term-handles.ts";
import { handleTerms } from "./term-handles.ts";
import type { TermTree } from "./term-tree.ts";
import { bestEdgeOf, stepsAllowedFor } from "./term-tree.ts";

/** Under `over`, the rule is checked for opacity in this many calls. Each check goes through a whole sum. */
const CHECKED_AT_FIRST = 16;

class RuleSplitter implements Splitter {
  readonly #handles: HandleTerms<number>;
  readonly #onHandles: SplitCall;
  /** The one that `evaluate` uses. */
  readonly #call: SplitCall;
  #checked = 0;

  constructor(
    private readonly rules: Rules,
    private readonly reading: Reading<number>,
    private readonly table: SplitTable,
    private readonly monitor: Monitor,
  ) {
    this.#handles = handleTerms(reading, () => this.#onHandles.current());
    this.#onHandles = new SplitCall(rules, reading.semiring, table, this.#handles);
    this.#call = reading.lift ? this.#onHandles : new SplitCall(rules, reading.semiring, table);
  }

  get hasSum(): boolean {
    return this.#call.hasSum;
  }

  get sumFrom(): number {
    return this.#call.sumFrom;
  }

  get sumTo(): number {
    return this.#call.sumTo;
  }

  get split(): number {
    return this.#call.split;
  }

  get term(): number {
    return this.#call.term;
  }

  evaluate(slot: number, from: number, to: number): number {
    if (this.#call !== this.#onHandles) return this.#call.run(slot, from, to);
    if (this.#checked++ < CHECKED_AT_FIRST) blindCheck(this.rules, this.reading.written, true)(slot);
    return +this.#treeAt(slot, from, to).value;
  }

  keep(slot: number, entry: number): void {
    const { rules, reading, monitor } = this;
    if (!(Number.isFinite(entry) || entry === reading.semiring.zero)) {
      throw badEntry(reading.semiring, entry, rules.numbering.indexAt(slot));
    }
    this.table.entries[slot] = entry;
    monitor.onEvaluate?.(rules.numbering.indexAt(slot));
    monitor.tick(1);
  }

  edgeAt(slot: number, split: number): Edge<number> | undefined {
    const tree = Number.isNaN(split) ? this.#treeAt(slot, 0, 0) : this.#treeAt(slot, split, split + 1);
    // The caller then takes the long way, which finds what is wrong with the rule.
    if (tree.value !== this.table.entries[slot]) return undefined;
    return bestEdgeOf(tree, this.reading.semiring, stepsAllowedFor(this.#handles.count()));
  }

  lineThrough(slot: number, coordinate: number): Line | undefined {
    const { definition, numbering } = this.rules;
    return lineThrough(definition.space, numbering.indexAt(slot), slot, coordinate);
  }

  #treeAt(slot: number, from: number, to: number): TermTree<number> {
    this.#handles.clear();
    return this.#handles.treeOf(this.#onHandles.run(slot, from, to));
  }
}

export function splitterFor(
  rules: Rules,
  reading: Reading<unknown>,
  table: SplitTable,
  monitor: Monitor,
): Splitter | undefined {
  const isTropical = isSelective(reading.semiring) && arithmeticOf(reading.semiring)?.additive;
  if (!isTropical || rules.definition.space.tables || rules.numbering.size === Infinity) return undefined;
  return new RuleSplitter(rules, reading as Reading<number>, table, monitor);
}
