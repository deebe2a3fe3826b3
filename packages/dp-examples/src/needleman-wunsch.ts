// Global alignment (Needleman and Wunsch 1970) as a grammar. The grammar says what an alignment is, and each algebra
// what to make of one. The outside run is derived: nobody writes the recurrence a second time, backwards.
import { algebra, char, empty, grammar, maxPlus, none, rule, tapes, weights } from "@subproblem/dp-core";
import { type Derivation, derivations, outside, type SolveOptions, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The best score at +1 a match, -2 a mismatch and -1 a gap, and up to `k` alignments that reach it from each run. */
export function needlemanWunsch(
  a: string,
  b: string,
  k: number,
  options: Pick<SolveOptions, "solver"> = {},
): { score: number; inside: [string, string][]; outside: [string, string][] } {
  const alignment = grammar("A", {
    A: [
      rule("pair", "A", tapes(char, char)),
      rule("delete", "A", tapes(char, none)),
      rule("insert", "A", tapes(none, char)),
      rule("nil", empty),
    ],
  });
  const score = weights(alignment, maxPlus, { pair: (x, y) => (x === y ? 1 : -2), delete: () => -1, insert: () => -1 });
  const rows = algebra<typeof alignment, [string, string]>(alignment, {
    pair: ([top, bottom], x, y) => [top + x, bottom + y],
    delete: ([top, bottom], x) => [top + x, `${bottom}-`],
    insert: ([top, bottom], y) => [`${top}-`, bottom + y],
    nil: () => ["", ""],
  });

  const solution = solve(score.on(a, b), { ...options, keepChart: true });
  function coOptimal(bestFirst: Iterable<Derivation>): [string, string][] {
    const found: [string, string][] = [];
    for (const derivation of bestFirst) {
      if (found.length >= k || derivation.value !== solution.value) break;
      found.push(derivation.evaluate(rows));
    }
    return found;
  }
  return {
    score: solution.value,
    inside: coOptimal(derivations(solution)),
    outside: coOptimal(derivations(outside(solution))),
  };
}

if (isMain(import.meta)) console.log(needlemanWunsch("GATTACA", "GCATGC", 2));
