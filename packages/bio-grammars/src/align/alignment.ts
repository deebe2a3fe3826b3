import type { Sequence } from "@subproblem/bio-seq";
import { residuesOf } from "../residues.ts";
import type { Path } from "./algebras.ts";
import { isForNucleotides } from "./matrix.ts";
import type { Posed } from "./request.ts";

/** One alignment of two sequences, and where it lies in each. */
export interface Alignment {
  readonly score: number;
  /** The aligned part of the first sequence, in its own case, with `-` for gaps. Only `local` leaves letters out. */
  readonly alignedA: string;
  /** The same for the second, of which `infix` too leaves letters out. */
  readonly alignedB: string;
  /** A mark a column: `|` for the same letter, `:` for others that score above 0, `.` for the rest, a space at a gap. */
  readonly matchLine: string;
  /** The part of each sequence that the rows hold, as for `slice`. All are 0 in an empty alignment. */
  readonly startA: number;
  readonly endA: number;
  readonly startB: number;
  readonly endB: number;
  /** The number of columns marked `|`. */
  readonly identities: number;
  /** The number of columns with a gap. */
  readonly gaps: number;
}

/** Lays the user's own letters along a path. `value` is its scaled score. */
export function alignmentOf(a: Sequence, b: Sequence, posed: Posed, path: Path, value: number): Alignment {
  const { scheme, problem } = posed;
  const [x, y] = problem.inputs as string[];
  const [lettersA, lettersB] = [residuesOf(a), residuesOf(b)];
  // Two different letters may share a stand-in, so with a matrix it is not the spelled ones that are compared.
  const { matrix } = scheme;
  const comparable = (own: string, spelled: string): string =>
    !matrix ? spelled : isForNucleotides(matrix) ? own.toUpperCase().replaceAll("U", "T") : own.toUpperCase();
  const [sameA, sameB] = [comparable(lettersA, x), comparable(lettersB, y)];

  const [startA, startB] = path.columns === "" ? [0, 0] : [path.startA, path.startB];
  let [alignedA, alignedB, matchLine] = ["", "", ""];
  let [i, j, identities, gaps] = [startA, startB, 0, 0];
  for (const run of path.columns.match(/M+|D+|I+/g) ?? []) {
    const { length } = run;
    alignedA += run[0] === "I" ? "-".repeat(length) : lettersA.slice(i, i + length);
    alignedB += run[0] === "D" ? "-".repeat(length) : lettersB.slice(j, j + length);
    if (run[0] === "M") {
      for (let k = 0; k < length; k++) {
        const isSame = sameA[i + k] === sameB[j + k];
        if (isSame) identities++;
        matchLine += isSame ? "|" : scheme.pair(x[i + k], y[j + k]) > 0 ? ":" : ".";
      }
    } else {
      matchLine += " ".repeat(length);
      gaps += length;
    }
    if (run[0] !== "I") i += length;
    if (run[0] !== "D") j += length;
  }
  const score = value / scheme.scale;
  return { score, alignedA, alignedB, matchLine, startA, endA: i, startB, endB: j, identities, gaps };
}
