import { substitutionMatrix } from "subproblem/bio";

/** A built-in matrix as a function, for the loops and grammars that the benchmarks write themselves. */
export function scoresIn(name: string): (a: string, b: string) => number {
  const { letters, scores } = substitutionMatrix(name);
  return (a, b) => scores[letters.indexOf(a)][letters.indexOf(b)];
}
