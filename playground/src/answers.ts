// Puts a solution into words.
import { derivations, explain, type SemiringProblem, type Solution } from "subproblem";
import { DEFAULT_SOLVER } from "./choices.ts";
import type { Example } from "./examples.ts";
import type { Job, Reply } from "./messages.ts";

const SHOWN = 5;
const PATHS = { simd: "WebAssembly SIMD", javascript: "generated JavaScript", interpreter: "a plain solver" };

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function textOf(value: unknown): string {
  if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  if (!(value instanceof Map)) return String(value);
  return Array.from(value, ([key, each]) => `${key}: ${textOf(each)}`).join(", ") || "an empty cell";
}

function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}

/** The results of a product of two algebras. */
const resultsOf = ({ value }: Solution, count: number): [unknown, unknown][] =>
  firstOf(value as Iterable<[unknown, unknown]>, count);

export function valueReply(solution: Solution, { solver }: Job, milliseconds: number): Reply {
  const { problem, evaluated, pruned } = solution;
  const value = problem.kind === "algebra" ? (resultsOf(solution, 1)[0]?.[0] ?? "no result") : solution.value;
  const { path, lanes, reason } =
    solver === DEFAULT_SOLVER ? explain(problem) : ({} as Partial<ReturnType<typeof explain>>);
  const how = [
    `${counted(evaluated, "evaluation")} in ${milliseconds.toFixed(1)} ms${path ? `, by ${PATHS[path]}` : ""}${lanes ? ` (${lanes})` : ""}.`,
    reason,
    pruned && "Items were pruned, so this may not be the best.",
  ];
  return { kind: "value", value: textOf(value), how: how.filter(Boolean).join(" ") };
}

export function solutionsReply(solution: Solution, { spell }: Example, { inputs }: Job): Reply {
  const reply = (rows: [string, string][], note = ""): Reply => ({
    kind: "solutions",
    rows,
    note: rows.length > 0 ? note : note || "There is no solution.",
  });
  if (solution.problem.kind === "algebra") {
    return reply(resultsOf(solution, SHOWN).map(([value, result]) => [textOf(value), [result].flat().join("\n")]));
  }
  const solved = solution as Solution<SemiringProblem>;
  try {
    const rows = firstOf(derivations(solved), SHOWN).map((each): [string, string] => [
      textOf(each.value),
      spell?.(each, ...inputs) ?? (each.labels.join(" ") || each.indices.join(" → ")),
    ]);
    const isRanked = solved.problem.semiring.compare !== undefined || rows.length === 0;
    return reply(rows, isRanked ? "" : "This semiring has no order, so these are just the first that were found.");
  } catch (error) {
    return reply([], messageOf(error));
  }
}
