// Plan 7, the architecture of HMMER's profiles (Eddy 2008), as a left-linear grammar. A sequence is a flank N, then one
// hit or more with flanks J between them, then a flank C. A hit runs from B through the nodes' states to E.
import { char, empty, type Grammar, grammar, param, type RuleOf, rule, type Span, type Sub } from "@subproblem/dp-core";
import { ModelError } from "../errors.ts";
import { MOST_NODES, type ProfileTransition } from "./profile.ts";

/** The rules of a profile HMM, with the arguments that an algebra gets. Nodes count from 1. */
export type ProfileGrammar = Grammar<
  {
    nil: [];
    /** A residue outside the hits. */
    loop: [before: Sub, residue: string];
    /** Out of a flank. */
    move: [before: Sub];
    /** Into a hit, at a node's match state. */
    enter: [before: Sub, node: number];
    match: [before: Sub, node: number, residue: string];
    insert: [before: Sub, residue: string];
    /** A transition out of a state of `node`. `MD` and `DD` delete the next node. */
    step: [before: Sub, node: number, transition: ProfileTransition];
    /** Out of a hit. */
    exit: [before: Sub];
  },
  Span
>;

export function plan7(length: number): ProfileGrammar {
  if (length > MOST_NODES) {
    throw new ModelError("too-large", `The profile has ${length} nodes. The limit is ${MOST_NODES}.`);
  }
  const nodes = Array.from({ length }, (_, index) => index + 1);
  const exists = (state: string, k: number): boolean => k >= (state === "D" ? 2 : 1);
  const steps = (k: number, ...transitions: ProfileTransition[]): RuleOf<ProfileGrammar>[] =>
    transitions
      .filter(([from]) => exists(from, k))
      .map((transition) => rule("step", `${transition[0]}${k}`, param(k), param(transition)));

  const rules: Record<string, (RuleOf<ProfileGrammar> | string)[]> = {
    T: [rule("move", "C")],
    C: [rule("loop", "C", char), rule("exit", "E")],
    J: [rule("loop", "J", char), rule("exit", "E")],
    N: [rule("loop", "N", char), rule("nil", empty)],
    B: [rule("move", "N"), rule("move", "J")],
    E: ["M", "D"].flatMap((state) => nodes.filter((k) => exists(state, k)).map((k) => `${state}${k}`)),
  };
  for (const k of nodes) {
    rules[`M${k}`] = [rule("match", `into M${k}`, param(k), char)];
    rules[`into M${k}`] = [...steps(k - 1, "MM", "IM", "DM"), rule("enter", "B", param(k))];
    if (k > 1) rules[`D${k}`] = steps(k - 1, "MD", "DD");
    if (k === length) continue;
    rules[`I${k}`] = [rule("insert", `into I${k}`, char)];
    rules[`into I${k}`] = steps(k, "MI", "II");
  }
  // A profile of one node has neither of these.
  return grammar("T", rules, { ruleNames: ["step", "insert"] });
}
