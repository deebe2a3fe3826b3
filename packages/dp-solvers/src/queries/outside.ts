import type { Index, SemiringProblem } from "@subproblem/dp-core";
import { type EntryOf, type IndexOf, ValueMap, type WeightOf } from "@subproblem/dp-core/internal";
import { once } from "../runtime/basics.ts";
import { Layout, VOID } from "../systems/grammar/layout.ts";
import { type OutsidePass, outsidePassOf } from "./outside-pass.ts";
import { reversedForest } from "./reversed-forest.ts";
import type { Run, Solution } from "./solution.ts";

/** The outside values of a solved problem. `best` and `derivations` can backtrack from them. */
export interface Outside<P extends SemiringProblem = SemiringProblem> {
  readonly solution: Solution<P>;
  /** The total over all derivations, summed from the leaves' side. It equals the inside total but for rounding. */
  readonly value: WeightOf<P>;
  /** The weight of everything around a subproblem; for a cell, around each of its items. */
  get(...index: IndexOf<P>): EntryOf<P>;
}

export const isOutside = <P extends SemiringProblem>(source: Solution<P> | Outside<P>): source is Outside<P> =>
  (source as Outside<P>)?.solution !== undefined;

/** The nodes of an index. A span that the start of a grammar never reaches has none. */
export function nodesOf({ task }: Run, { forest }: OutsidePass<unknown>, index: Index): readonly number[] {
  const { numbering } = task.system;
  const slot = numbering.find(index);
  if (numbering instanceof Layout && slot <= VOID && numbering.headOf(index) >= 0) return [];
  return forest.nodesAt(slot < 0 ? task.slotOf(index) : slot);
}

/**
 * Derives the outside pass of any problem: the backward values of an HMM, say.
 * @throws SubproblemError `unsupported` unless the semiring is declared commutative.
 */
export function outside<P extends SemiringProblem>(solution: Solution<P>): Outside<P> {
  const pass = outsidePassOf("outside", solution);
  const { forest } = pass;
  const total = once(() => {
    const reversed = reversedForest(forest, solution.run.task);
    return reversed.value(reversed.root);
  });
  return {
    solution,
    get value(): unknown {
      return total();
    },
    get(...index: Index): unknown {
      const nodes = nodesOf(solution.run, pass, index);
      if (!forest.keyAt) return nodes.length > 0 ? pass.outside(nodes[0]) : forest.semiring.zero;
      const cell = new ValueMap();
      for (const node of nodes) cell.set(forest.keyAt(node), pass.outside(node));
      return cell;
    },
  };
}
