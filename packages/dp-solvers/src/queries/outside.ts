import type { EntryOf, Index, IndexOf, SemiringProblem, WeightOf } from "@subproblem/dp-core";
import { ValueMap } from "@subproblem/dp-core/internal";
import { Layout, VOID } from "../systems/grammar/layout.ts";
import { placeOf } from "../systems/recurrence/operands.ts";
import type { OutsidePass } from "./outside-pass.ts";
import { requireCommutative, withOutsidePass } from "./outside-pass.ts";
import type { Solution } from "./solution.ts";
import { forestOf } from "./solution.ts";
import { valueOrThrow } from "./wide-range.ts";

/** The outside values of a solved problem. `best` and `derivations` can backtrack from them. */
export interface Outside<P extends SemiringProblem = SemiringProblem> {
  readonly solution: Solution<P>;
  /** The total over all derivations, which the outside values share with the inside ones. */
  readonly value: WeightOf<P>;
  /** The weight of everything around a subproblem; for a cell, around each of its items. It throws if a double cannot hold that. */
  get(...index: IndexOf<P>): EntryOf<P>;
}

export const isOutside = <P extends SemiringProblem>(source: Solution<P> | Outside<P>): source is Outside<P> =>
  (source as Outside<P>)?.solution !== undefined;

/** The nodes of an index. A span that the start of a grammar never reaches has none. */
export function nodesOf({ run: { task }, forest }: OutsidePass, index: Index): readonly number[] {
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
  requireCommutative("outside", solution);
  const { run } = solution;
  const forest = forestOf(run);

  function around(pass: OutsidePass, index: Index): unknown {
    const nodes = nodesOf(pass, index);
    const { keyAt, semiring } = pass.forest;
    const lowered = (value: unknown): unknown =>
      valueOrThrow(pass.lower(value, () => `The outside value ${placeOf(index)}`));
    if (!keyAt) return lowered(nodes.length > 0 ? pass.outside(nodes[0]) : semiring.zero);
    const cell = new ValueMap();
    for (const node of nodes) cell.set(keyAt(node), lowered(pass.outside(node)));
    return cell;
  }
  return {
    solution,
    value: forest.value(forest.root),
    get: (...index: Index): unknown => withOutsidePass(run, (pass) => around(pass, index)),
  };
}
