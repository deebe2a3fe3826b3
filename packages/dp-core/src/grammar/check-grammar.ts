import { SubproblemError } from "../errors.ts";
import { show } from "../values/show.ts";
import type { Grammar, TapeDefinition } from "./grammar.ts";
import { isRule, type Rule } from "./rule.ts";

type Alternative = Rule | string;

function refuse(message: string): never {
  throw new SubproblemError("bad-grammar", message);
}

const childrenOf = (alternative: Alternative): string[] =>
  typeof alternative === "string" ? [alternative] : alternative.symbols.filter((symbol) => typeof symbol === "string");

const describe = (alternative: Alternative, head: string): string =>
  typeof alternative === "string" ? `the pass-through of "${head}"` : `rule "${alternative.name}" of "${head}"`;

/** Refuses a grammar that cannot be what its author meant, and gives what the check learned. */
export function checkGrammar(definition: TapeDefinition): Pick<Grammar, "ruleNames" | "tapeCount" | "wordLiterals"> {
  const names = new Set<string>();
  for (const [head, alternatives] of definition.alternatives) {
    for (const alternative of alternatives) {
      if (isRule(alternative)) names.add(alternative.name);
      else if (typeof alternative !== "string") {
        refuse(`"${head}" has the alternative ${show(alternative)}. Wrap symbols in rule(name, …).`);
      }
    }
  }
  checkReachable(definition);
  checkProductive(definition);
  return { ruleNames: [...names], tapeCount: countTapes(definition), wordLiterals: wordLiteralsOf(definition) };
}

function checkReachable({ start, alternatives }: TapeDefinition): void {
  if (!alternatives.has(start)) refuse(`The start "${start}" is not defined. Give it alternatives, or name another.`);
  for (const [head, list] of alternatives) {
    for (const alternative of list) {
      const missing = childrenOf(alternative).find((child) => !alternatives.has(child));
      if (missing === undefined) continue;
      refuse(
        `The nonterminal "${missing}" in ${describe(alternative, head)} is not defined. ` +
          `Define it, or write literal(${show(missing)}) if it is a token.`,
      );
    }
  }
  const reached = new Set([start]);
  for (const head of reached)
    for (const alternative of alternatives.get(head) ?? [])
      for (const child of childrenOf(alternative)) reached.add(child);
  for (const [head, [first]] of alternatives) {
    if (reached.has(head)) continue;
    const rule = first === undefined ? "" : `, so ${describe(first, head)} never applies`;
    refuse(`The nonterminal "${head}" is unreachable from "${start}"${rule}. Use it in a rule, or remove it.`);
  }
}

function checkProductive({ alternatives }: TapeDefinition): void {
  const productive = new Set<string>();
  const waiting = new Map(Array.from(alternatives.keys(), (name) => [name, [] as { head: string; needs: number }[]]));
  for (const [head, list] of alternatives) {
    for (const children of list.map(childrenOf)) {
      const waiter = { head, needs: children.length };
      if (waiter.needs === 0) productive.add(head);
      for (const child of children) waiting.get(child)?.push(waiter);
    }
  }
  for (const name of productive) {
    for (const waiter of waiting.get(name) ?? []) if (--waiter.needs === 0) productive.add(waiter.head);
  }
  // Follow the blame down, so that the message names a cause rather than a victim.
  const blamed = new Set<string>();
  let head = [...alternatives.keys()].find((name) => !productive.has(name));
  while (head !== undefined) {
    const first = alternatives.get(head)?.[0];
    if (first === undefined) refuse(`The nonterminal "${head}" is unproductive: it has no alternatives. Add one.`);
    const needed = childrenOf(first).find((child) => !productive.has(child));
    if (blamed.has(head)) {
      refuse(
        `The nonterminal "${head}" is unproductive: ${describe(first, head)} needs "${needed}", and no alternative ` +
          'ever ends. Add a base case, such as rule("nil", empty).',
      );
    }
    blamed.add(head);
    head = needed;
  }
}

function countTapes({ alternatives }: TapeDefinition): number | undefined {
  let first: { count: number; place: string } | undefined;
  for (const [head, list] of alternatives) {
    for (const rule of list) {
      if (typeof rule === "string") continue;
      const counts = rule.symbols.map((symbol) => (typeof symbol === "string" ? 0 : symbol.parts.length));
      for (const count of [...counts, rule.limits.lengths?.length ?? 0, rule.limits.band ? 2 : 0]) {
        if (count === 0) continue;
        first ??= { count, place: describe(rule, head) };
        if (count === first.count) continue;
        refuse(
          `Tape mismatch: ${describe(rule, head)} is written for ${count} and ${first.place} for ${first.count}. ` +
            "Give every tapes(…) one terminal for each input, with none where a tape stands still.",
        );
      }
    }
  }
  return first?.count;
}

function wordLiteralsOf({ alternatives }: TapeDefinition): Grammar["wordLiterals"] {
  const found: { rule: string; token: unknown }[] = [];
  for (const rule of [...alternatives.values()].flat()) {
    for (const symbol of typeof rule === "string" ? [] : rule.symbols) {
      for (const [tape, part] of (typeof symbol === "string" ? [] : symbol.parts).entries()) {
        if (part.kind !== "literal" || (typeof part.token === "string" && [...part.token].length === 1)) continue;
        found[tape] ??= { rule: (rule as Rule).name, token: part.token };
      }
    }
  }
  return found;
}
