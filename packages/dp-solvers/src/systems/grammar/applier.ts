// Applies an algebra to rules: to one at a time, or to all of a derivation.
import type { Algebra, Edge } from "@subproblem/dp-core";
import type { Meaning, RuleFunction } from "@subproblem/dp-core/internal";
import { badWeight, validityIn } from "@subproblem/dp-core/internal";
import type { RuleForm } from "./matcher.ts";
import { terminalValue } from "./tape.ts";

type Rule = NonNullable<RuleForm["rule"]>;

/** A rule's function under any kind of algebra. */
export function functionOf(meaning: Meaning, rule: Rule): RuleFunction {
  const { name, isChild, weightAt } = rule;
  if (meaning.kind === "functions") return meaning.functions.get(name) as RuleFunction;
  if (meaning.kind === "pair") {
    const [first, second] = [functionOf(meaning.first.meaning, rule), functionOf(meaning.second.meaning, rule)];
    const side = (args: unknown[], which: number): unknown[] =>
      args.map((arg, k) => (isChild[k] ? (arg as unknown[])[which] : arg));
    return (...args) => [first(...side(args, 0)), second(...side(args, 1))];
  }
  const { semiring } = meaning;
  const isValid = validityIn(semiring);
  const of = meaning.weights.get(name)?.of;
  return (...args) => {
    const plain = of ? of(...args.filter((_, k) => !isChild[k])) : semiring.one;
    if (!isValid(plain)) throw badWeight(semiring, plain, `of rule "${name}"`);
    const weight = semiring.label ? semiring.label(name, plain) : plain;
    const factors = args.filter((_, k) => isChild[k]).toSpliced(weightAt, 0, weight);
    return factors.reduce((total, factor) => semiring.times(total, factor));
  };
}

/** The arguments that a helper hands up to its rule. */
class Partial {
  constructor(readonly args: readonly unknown[]) {}
}

/** Gives the result of one edge from the results of its tails. */
export type Applier = (form: RuleForm, results: readonly unknown[], terminals: readonly unknown[]) => unknown;

export function applierOf({ meaning }: Algebra): Applier {
  const byForm: RuleFunction[] = [];
  return (form, results, terminals) => {
    if (!form.rule && !form.helper) return results[0];
    const args: unknown[] = [];
    let next = 0;
    for (const place of form.order) {
      const arg = place < 0 ? results[next++] : terminalValue(terminals[place]);
      if (arg instanceof Partial) args.push(...arg.args);
      else args.push(arg);
    }
    if (!form.rule) return new Partial(args);
    byForm[form.id] ??= functionOf(meaning, form.rule);
    return byForm[form.id](...args);
  };
}

/** Adds to `results` what an edge gives for each choice of one result from each of `lists`. */
export function applyToAll(
  apply: Applier,
  { form, terminals }: Pick<Edge<unknown, RuleForm>, "form" | "terminals">,
  lists: readonly (readonly unknown[])[],
  add: (result: unknown, choices: readonly number[]) => void,
): void {
  const choices = lists.map(() => 0);
  const picked = lists.map((list) => list[0]);
  if (lists.some((list) => list.length === 0)) return;
  for (let place = 0; place >= 0; ) {
    add(apply(form, picked, terminals), choices);
    for (place = lists.length - 1; place >= 0; place--) {
      choices[place] = (choices[place] + 1) % lists[place].length;
      picked[place] = lists[place][choices[place]];
      if (choices[place] > 0) break;
    }
  }
}

/** The result of a derivation, given its edges with each before those below it. */
export function fold(apply: Applier, edges: readonly Edge<unknown>[]): unknown {
  const stack: unknown[] = [];
  for (let k = edges.length - 1; k >= 0; k--) {
    const { form, terminals } = edges[k] as Edge<unknown, RuleForm>;
    const results: unknown[] = [];
    while (results.length < form.arity) results.push(stack.pop());
    stack.push(apply(form, results, terminals));
  }
  return stack[0];
}
