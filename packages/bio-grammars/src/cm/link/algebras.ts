// CMCompare's five algebras.
import { algebra, type ListAlgebra } from "@subproblem/dp-core";
import type { CmState } from "../model.ts";
import type { LinkGrammar } from "./grammar.ts";
import { checkLinkSpelling, type LinkDisplay } from "./options.ts";
import { addScores, maxMin } from "./scores.ts";
import { type LinkStepFunctions, linkStepAlgebra } from "./step-algebra.ts";
import type { LinkStep } from "./walk.ts";

/** Each gives A's value and B's. */
export interface LinkAlgebras {
  /** The scores, with CMCompare's choice of one pair a cell. It breaks Bellman's principle: see `exactLinkAlgebra`. */
  readonly maxMin: ListAlgebra<LinkGrammar, [number, number]>;
  readonly rna: ListAlgebra<LinkGrammar, [string, string]>;
  /** Brackets for pairs, dots for other matches, commas for inserts. */
  readonly dotBracket: ListAlgebra<LinkGrammar, [string, string]>;
  /** The node of each step, parents first and left before right. */
  readonly nodes: ListAlgebra<LinkGrammar, [number[], number[]]>;
  /** A line for each step: label, state, node, transition score, emission score, bases. */
  readonly table: ListAlgebra<LinkGrammar, [string, string]>;
}

const text = (marker: string, emit: LinkStepFunctions<string>["emit"]): LinkStepFunctions<string> => ({
  begin: (next) => next,
  skip: (next) => next,
  emit,
  branch: (left, right) => left + right,
  end: () => marker,
});

const bracket: LinkStepFunctions<string>["emit"] = (next, { state }, { left }) => {
  if (state.type === "MP") return `(${next})`;
  const mark = state.type === "IL" || state.type === "IR" ? "," : ".";
  return left ? mark + next : next + mark;
};

const nodes: LinkStepFunctions<number[]> = {
  begin: (next) => next,
  skip: (next, { state }) => [state.node].concat(next),
  emit: (next, { state }) => [state.node].concat(next),
  branch: (left, right, { node }) => [node].concat(left, right),
  end: ({ node }) => [node],
};

const place = (label: string, { index, node }: CmState): string =>
  `${label.padEnd(6)} ${String(index).padStart(5)} ${String(node).padStart(5)}`;
const bits = (score: number): string => `   ${`${Object.is(score, -0) ? "-" : ""}${score.toFixed(3)}`.padStart(7)}`;
const row = (label: string, { state, score }: LinkStep): string => place(label, state) + bits(score);

// The blanks at the ends of lines are CMCompare's.
const table: LinkStepFunctions<string> = {
  begin: (next, step) => `\nLabel State  Node     Trans     Emis\n\n${row("lbegin", step)} \n${next}`,
  skip: (next, step, label) => `${row(label, step)} \n${next}`,
  emit: (next, step, { left, right, score }) =>
    `${row(step.state.type, step)}${bits(score)} ${left ? `'${left}'` : " "}${right && ` '${right}'`}\n${next}`,
  branch: (left, right, state) => `${place("B", state)}\n${left}\n${right}`,
  end: (state) => place("E", state),
};

/**
 * CMCompare's algebras, to be joined by `product`.
 * @example const [[scores, [rna]]] = solve(product(maxMin, rna).on()).value
 */
export function linkAlgebras(grammar: LinkGrammar, options: LinkDisplay = {}): LinkAlgebras {
  checkLinkSpelling(options);
  const marker = options.endmarker ? "_" : "";
  return {
    maxMin: algebra(grammar, addScores, maxMin),
    rna: linkStepAlgebra(
      grammar,
      text(marker, (next, _, { left, right }) => left + next + right),
    ),
    dotBracket: linkStepAlgebra(grammar, text(marker, bracket)),
    nodes: linkStepAlgebra(grammar, nodes),
    table: linkStepAlgebra(grammar, table),
  };
}
