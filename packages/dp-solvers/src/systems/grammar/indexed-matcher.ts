import { type Index, SubproblemError } from "@subproblem/dp-core";
import { type IndexedDefinition, show, showIndex } from "@subproblem/dp-core/internal";
import { listOf } from "../../runtime/basics.ts";
import { type Numbering, numberingOf, outsideSpace } from "../../runtime/numbering.ts";
import type { Match, Matcher, RuleForm } from "./matcher.ts";

/** The form of each rule of an indexed grammar, and last that of a pass-through. */
export function formsOf({ shapes }: IndexedDefinition): RuleForm[] {
  return [...shapes, [undefined, { children: 1, data: 0 }] as const].map(([name, { children, data }], id) => ({
    id,
    rule:
      name === undefined
        ? undefined
        : { name, isChild: listOf(children + data, (k) => k < children), weightAt: children },
    helper: false,
    arity: children,
    weightAt: children,
    labels: name === undefined ? [] : [{ at: children, label: name }],
    order: listOf(children + data, (k) => Math.max(-1, k - children)),
    terminalCount: data,
    invariant: data === 0,
    hasRegion: false,
  }));
}

/** What `at` gives: a slot that no number of the user's can be taken for. */
export class Reference {
  constructor(readonly slot: number) {}
}

export function notAReference({ rule }: RuleForm, value: unknown, index: Index): SubproblemError {
  const what = rule ? `Rule "${rule.name}"` : "pass";
  const message = `${what} at ${showIndex(index)} got ${show(value)} where a nonterminal belongs. Give it at(…).`;
  return new SubproblemError("bad-grammar", message, { indices: [index] });
}

export function indexedMatcher(definition: IndexedDefinition): Matcher {
  const numbering: Numbering = numberingOf(definition.space);
  const forms = formsOf(definition);
  const spare: Match[] = [];
  let current: { index: Index; match: Match; visit: (match: Match) => void };

  const adder =
    (form: RuleForm) =>
    (...args: unknown[]): void => {
      const { match, visit } = current;
      match.form = form;
      for (let k = 0; k < form.arity; k++) {
        const child = args[k];
        if (!(child instanceof Reference)) throw notAReference(form, child, current.index);
        match.tails[k] = child.slot;
      }
      for (let k = 0; k < form.terminalCount; k++) match.terminals[k] = args[form.arity + k];
      visit(match);
    };
  const builder = {
    rule: Object.fromEntries(forms.flatMap((form) => (form.rule ? [[form.rule.name, adder(form)]] : []))),
    pass: adder(forms[forms.length - 1]),
    at(...index: Index): Reference {
      const slot = numbering.find(index);
      if (slot < 0) throw outsideSpace(numbering, index, current.index);
      return new Reference(slot);
    },
  };
  return {
    numbering,
    goal: definition.goal,
    isHelper: () => false,
    match(slot: number, visit: (match: Match) => void): void {
      const outer = current;
      const match = spare.pop() ?? { form: forms[0], tails: [], terminals: [], weight: undefined };
      current = { index: numbering.indexAt(slot), match, visit };
      definition.alternatives(builder, ...current.index);
      current = outer;
      spare.push(match);
    },
  };
}
