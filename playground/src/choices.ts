// The solvers and the semirings on offer, by what the menus say.
import {
  agenda,
  beam,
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
  type Problem,
  probability,
  recursive,
  type SemiringProblem,
  type Solver,
  viterbi,
} from "subproblem";

export const DEFAULT_SOLVER = "compiled()";

export function solversFor({ kind }: Problem): Record<string, Solver> {
  const beams = kind === "cells" ? [1, 3].map((width) => [`beam({ width: ${width} })`, beam({ width })]) : [];
  return {
    [DEFAULT_SOLVER]: compiled(),
    "bottomUp()": bottomUp(),
    "memoizing()": memoizing(),
    "agenda()": agenda(),
    "recursive()": recursive(),
    ...Object.fromEntries(beams),
  };
}

/** The problem as written, and then in other semirings. */
export function readingsOf(written: Problem): Record<string, Problem> {
  if (written.kind === "algebra") return { "none: a general algebra": written };
  const problem = written as SemiringProblem<number>;
  const { semiring } = problem;
  const possible = { "boolean: is there a solution?": problem.over(boolean, () => true) };
  if (!semiring.numeric) {
    const digits = countingModulo(1000);
    const lastDigits = (written as SemiringProblem<bigint>).over(digits, digits.lift);
    return { "counting: exactly": written, "countingModulo(1000): the last digits": lastDigits, ...possible };
  }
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
