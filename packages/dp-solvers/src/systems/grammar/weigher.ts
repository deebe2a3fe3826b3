import type { Weights } from "@subproblem/dp-core";
import { badWeight, showIndex, validityIn } from "@subproblem/dp-core/internal";
import type { RuleForm } from "./matcher.ts";
import { callOnTerminals } from "./matcher.ts";
import { terminalValue } from "./tape.ts";

/** Gives the weight of a rule on its terminals. */
export type Weigher<V> = (form: RuleForm, terminals: readonly unknown[]) => V;

/** Whether a rule's weight is the same wherever it applies. */
export const isConstant = ({ meaning }: Weights, form: RuleForm): boolean =>
  form.invariant || !form.rule || (meaning.weights.get(form.rule.name)?.blind ?? true);

export function weigherOf<V>(weights: Weights<never, V> | Weights): Weigher<V> {
  const { semiring, meaning } = weights as Weights;
  const isValid = validityIn(semiring);
  /** By form: the weights that are the same wherever it applies. */
  const fixed: unknown[] = [];

  function weigh(form: RuleForm, terminals: readonly unknown[]): unknown {
    const { rule, terminalCount, invariant } = form;
    const own = rule && meaning.weights.get(rule.name);
    const weight = own ? callOnTerminals(own.of, form, terminals) : semiring.one;
    const isBlind = own?.blind ?? true;
    if (!isValid(weight)) {
      const on = isBlind && !invariant ? "" : ` on ${showIndex(terminals.slice(0, terminalCount).map(terminalValue))}`;
      throw badWeight(semiring, weight, `of rule "${rule?.name}"${on}`);
    }
    const labelled = rule && semiring.label ? semiring.label(rule.name, weight) : weight;
    if (isBlind || invariant) fixed[form.id] = labelled;
    return labelled;
  }

  return (form, terminals) => (fixed[form.id] ?? weigh(form, terminals)) as V;
}
