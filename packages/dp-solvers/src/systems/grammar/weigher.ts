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
  const byForm: ((terminals: readonly unknown[]) => unknown)[] = [];

  function prepare(form: RuleForm, first: readonly unknown[]): (terminals: readonly unknown[]) => unknown {
    const { rule, terminalCount } = form;
    const of = rule && meaning.weights.get(rule.name)?.of;
    const constant = isConstant(weights as Weights, form);
    function weigh(terminals: readonly unknown[]): unknown {
      const weight = of ? callOnTerminals(of, form, terminals) : semiring.one;
      if (!isValid(weight)) {
        const on =
          constant && !form.invariant ? "" : ` on ${showIndex(terminals.slice(0, terminalCount).map(terminalValue))}`;
        throw badWeight(semiring, weight, `of rule "${rule?.name}"${on}`);
      }
      return rule && semiring.label ? semiring.label(rule.name, weight) : weight;
    }
    if (!constant) return weigh;
    const fixed = weigh(first);
    return () => fixed;
  }

  return (form, terminals) => {
    byForm[form.id] ??= prepare(form, terminals);
    return byForm[form.id](terminals) as V;
  };
}
