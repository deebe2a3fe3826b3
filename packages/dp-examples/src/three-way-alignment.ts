// A grammar may read any number of tapes. With three, a column has seven shapes, and the table three dimensions.
import {
  algebra,
  char,
  empty,
  grammar,
  maxPlus,
  none,
  type Problem,
  product,
  rule,
  type Span,
  tapes,
  weights,
} from "@subproblem/dp-core";
import { solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** Every best alignment of three texts, lazily, by the sum of pairs at +1 a match, -2 a mismatch and -1 a gap. */
export function threeWayAlignment(
  a: string,
  b: string,
  c: string,
): Problem<Span, unknown, Iterable<[score: number, rows: string[]]>> {
  const alignment = grammar("A", {
    A: [
      rule("xyz", "A", tapes(char, char, char)),
      rule("xy", "A", tapes(char, char, none)),
      rule("xz", "A", tapes(char, none, char)),
      rule("yz", "A", tapes(none, char, char)),
      rule("x", "A", tapes(char, none, none)),
      rule("y", "A", tapes(none, char, none)),
      rule("z", "A", tapes(none, none, char)),
      rule("nil", empty),
    ],
  });

  const pair = (x: string, y: string): number => (x === y ? 1 : -2);
  const [two, one] = [(x: string, y: string): number => pair(x, y) - 2, (): number => -2];
  const xyz = (x: string, y: string, z: string): number => pair(x, y) + pair(x, z) + pair(y, z);
  const score = weights(alignment, maxPlus, { xyz, xy: two, xz: two, yz: two, x: one, y: one, z: one });

  const append = (rows: string[], ...column: string[]): string[] => rows.map((row, k) => row + column[k]);
  const rows = algebra<typeof alignment, string[]>(alignment, {
    xyz: append,
    xy: (rows, x, y) => append(rows, x, y, "-"),
    xz: (rows, x, z) => append(rows, x, "-", z),
    yz: (rows, y, z) => append(rows, "-", y, z),
    x: (rows, x) => append(rows, x, "-", "-"),
    y: (rows, y) => append(rows, "-", y, "-"),
    z: (rows, z) => append(rows, "-", "-", z),
    nil: () => ["", "", ""],
  });
  return product(score, rows).on(a, b, c);
}

if (isMain(import.meta)) {
  const [[score, rows]] = solve(threeWayAlignment("GATTACA", "GATACA", "ATTAGA")).value;
  console.log(`${rows.join("\n")}\nscore ${score}`);
}
