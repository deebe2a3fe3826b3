// A covariance model as a context-free grammar (Eddy and Durbin 1994). A state's emission and its transitions are
// separate nonterminals, so that only one rule a state looks at letters.
import { char, empty, type Grammar, grammar, param, type RuleOf, rule, type Span, type Sub } from "@subproblem/dp-core";
import { type CmState, type CovarianceModel, requireModel } from "../model.ts";

/** The rules of a covariance model, with the arguments that an algebra gets. */
export type CmSignature = {
  /** A transition, to the child at `place` among the state's `children`. */
  move: [next: Sub, state: number, place: number];
  pair: [left: string, next: Sub, right: string, state: number];
  left: [base: string, next: Sub, state: number];
  right: [next: Sub, base: string, state: number];
  branch: [left: Sub, right: Sub, state: number];
  end: [state: number];
};

/** Nonterminals are named for states, such as `MP3`, and for what follows an emission, such as `after MP3`. */
export type CmGrammar = Grammar<CmSignature, Span>;

/** The glocal parses of a sequence: all of it, from the root, with no local begin or end. */
export function cmGrammar(model: CovarianceModel): CmGrammar {
  requireModel(model);
  const { states } = model;
  const names = states.map(({ type, index }) => type + index);
  function nonterminalsOf({ type, index, children }: CmState): [string, RuleOf<CmGrammar>[]][] {
    const [name, after, state] = [names[index], `after ${names[index]}`, param(index)];
    if (type === "E") return [[name, [rule("end", empty, state)]]];
    if (type === "B") return [[name, [rule("branch", names[children[0]], names[children[1]], state)]]];
    const moves = children.map((child, place) => rule("move", names[child], state, param(place)));
    if (type === "S" || type === "D") return [[name, moves]];
    const emission =
      type === "MP"
        ? rule("pair", char, after, char, state)
        : type === "ML" || type === "IL"
          ? rule("left", char, after, state)
          : rule("right", after, char, state);
    return [
      [name, [emission]],
      [after, moves],
    ];
  }
  const ruleNames: (keyof CmSignature)[] = ["move", "pair", "left", "right", "branch", "end"];
  return grammar(names[0], Object.fromEntries(states.flatMap(nonterminalsOf)), { ruleNames });
}
