// The solvers and the semirings on offer, by what the menus say.
import {
  agenda,
  anytime,
  beam,
  bestFirst,
  boolean,
  bottomUp,
  compiled,
  counting,
  countingModulo,
  kBest,
  lexicographic,
  logProbability,
  maxPlus,
  memoizing,
  minPlus,
  monge,
  type Problem,
  probability,
  recursive,
  type SearchHints,
  type SemiringProblem,
  type Solver,
  viterbi,
} from "subproblem";
import type { Skipper } from "./examples.ts";

/** `anytime()` gives its best so far after this long, so that a hard problem still shows something. */
const ANYTIME_SECONDS = 2;

export function skippersFor(names: readonly Skipper[], hints: SearchHints = {}): Record<string, Solver> {
  const all = {
    "monge()": monge(),
    "bestFirst()": bestFirst(hints),
    "anytime()": anytime({ ...hints, seconds: ANYTIME_SECONDS }),
  };
  return Object.fromEntries(names.map((name) => [name, all[name]]));
}

export function solversFor({ kind }: Problem): Record<string, Solver> {
  const beams = kind === "cells" ? [1, 3].map((width) => [`beam({ width: ${width} })`, beam({ width })]) : [];
  return {
    "compiled()": compiled(),
    "bottomUp()": bottomUp(),
    "memoizing()": memoizing(),
    ...(kind !== "values" && { "agenda()": agenda() }),
    "recursive()": recursive(),
    ...Object.fromEntries(beams),
  };
}

/** The problem as written, and then in other semirings. */
export function readingsOf(written: Problem): Record<string, Problem> {
  if (written.kind === "algebra") return { "none: a general algebra": written };
  if (written.kind === "values") return { "none: plain values": written };
  const problem = written as SemiringProblem<number>;
  const { semiring } = problem;
  const possible = { "boolean: is there a solution?": problem.over(boolean, () => true) };
  if (Object.is(semiring, counting)) {
    const digits = countingModulo(1000);
    const lastDigits = (written as SemiringProblem<bigint>).over(digits, digits.lift);
    return { "counting: exactly": written, "countingModulo(1000): the last digits": lastDigits, ...possible };
  }
  if (!semiring.numeric || !semiring.idempotent || !semiring.compare)
    return { [semiring.name ?? "as written"]: written, ...possible };
  const same = (weight: number): number => weight;
  const [tied, top] = [lexicographic(semiring, counting), kBest(semiring, 5)];
  return {
    [`${semiring.name}: the best`]: problem,
    "counting: how many solutions": problem.over(counting, () => 1n),
    "lexicographic: the best, and how many tie": problem.over(tied, tied.lift),
    "kBest: the five best values": problem.over(top, top.lift),
    ...(semiring === minPlus && { "maxPlus: the worst": problem.over(maxPlus, same) }),
    ...(semiring === maxPlus && { "logProbability: the log of the sum": problem.over(logProbability, same) }),
    ...(semiring === viterbi && { "probability: the sum": problem.over(probability, same) }),
    ...possible,
  };
}
