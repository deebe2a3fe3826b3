// Puts a solution into words.
import {
  best,
  choices,
  type Derivation,
  derivations,
  type Explanation,
  type Index,
  type SemiringProblem,
  type Solution,
  SubproblemError,
  type ValueRecurrence,
} from "subproblem";
import { inspect } from "./inspect.ts";
import type { Reply } from "./messages.ts";
import type { Run } from "./run.ts";

const SHOWN = 5;
/** Ranking evaluates every term, and their number is about the square of this. */
const MOST_RANKED_AFTER_MONGE = 1000;
const SEARCHES = ["bestFirst", "anytime"];
const PATHS = { simd: "WebAssembly SIMD", javascript: "generated JavaScript", interpreter: "a plain solver" };

/** Why the library declined a query or a picture. Any other error is thrown again. */
export function refusalIn(error: unknown): string {
  if (error instanceof SubproblemError) return error.message;
  throw error;
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function textOf(value: unknown): string {
  if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  if (!(value instanceof Map)) return typeof value === "object" ? inspect(value) : String(value);
  return Array.from(value, ([key, each]) => `${key}: ${textOf(each)}`).join(", ") || "an empty cell";
}

function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}

/** The results of an algebra, each as a value and a text. Only a product of two has both. */
const resultsOf = ({ value }: Solution, count: number): [unknown, unknown][] =>
  firstOf(value as Iterable<unknown>, count).map((result) =>
    Array.isArray(result) && result.length === 2 ? [result[0], result[1]] : [result, ""],
  );

export function explanationReply({ path, lanes, reason }: Explanation, tense: "To be solved" | "Solved"): Reply {
  return { kind: "explanation", path: `${tense} by ${PATHS[path]}${lanes ? ` (${lanes})` : ""}.`, reason };
}

export function valueReply({ solution, evaluated, milliseconds }: Run): Reply {
  const value = solution.problem.kind === "algebra" ? (resultsOf(solution, 1)[0]?.[0] ?? "no result") : solution.value;
  const how = [
    `${counted(evaluated, "evaluation")} in ${milliseconds.toFixed(1)} ms.`,
    !solution.optimal && "The solver left out some candidates, so this may not be the best.",
  ];
  return { kind: "value", value: textOf(value), how: how.filter(Boolean).join(" ") };
}

const spellPlainly = ({ labels, indices }: Derivation): string => labels.map(textOf).join(" ") || indices.join(" → ");

export const isSearch = ({ options }: Run): boolean => SEARCHES.includes(options.solver?.name ?? "");

/** The runners-up would take all the work that the solver skipped. */
const affordsOnlyTheBest = (run: Run): boolean =>
  isSearch(run) || (run.options.solver?.name === "monge" && run.evaluated > MOST_RANKED_AFTER_MONGE);

function listed(rows: [string, string][], note = ""): Reply {
  return { kind: "solutions", rows, note: rows.length > 0 ? note : note || "There is no solution." };
}

function choicesReply(solution: Solution<ValueRecurrence<unknown, Index>>): Reply {
  const chosen = choices(solution);
  if (chosen.length === 0) return listed([], "The rule makes no choice by min or max at the goal.");
  return listed([[textOf(solution.value), `choices: ${textOf(chosen)}`]]);
}

export function solutionsReply(run: Run, spell: (derivation: Derivation) => string = spellPlainly): Reply {
  const { solution } = run;
  if (solution.problem.kind === "algebra") {
    return listed(
      resultsOf(solution, SHOWN).map(([value, result]) => [textOf(value), [result].flat().map(textOf).join("\n")]),
    );
  }
  const solved = solution as Solution<SemiringProblem>;
  const rowOf = (derivation: Derivation): [string, string] => [textOf(derivation.value), spell(derivation)];
  try {
    if (solution.problem.kind === "values") return choicesReply(solution as Solution<ValueRecurrence<unknown, Index>>);
    if (affordsOnlyTheBest(run))
      return listed([rowOf(best(solved))], "The next best would take the work that this solver skipped.");
    const rows = firstOf(derivations(solved), SHOWN).map(rowOf);
    const isRanked = solved.problem.semiring.compare !== undefined || rows.length === 0;
    return listed(rows, isRanked ? "" : "This semiring has no order, so these are just the first that were found.");
  } catch (error) {
    return listed([], refusalIn(error));
  }
}
