// One call's checked options, which turn each pair of sequences into a problem.

import type { Sequence } from "@subproblem/bio-seq";
import type { WeightsProblem } from "@subproblem/dp-core";
import type { SolveOptions } from "@subproblem/dp-solvers";
import { ModelError } from "../errors.ts";
import type { AlignmentGrammar, AlignmentMode, Diagonals, Form } from "./grammars.ts";
import { areProteins, isProtein, mayBeNucleotides, spelled } from "./letters.ts";
import { type AlignmentOptions, checkOptions, modeOf } from "./options.ts";
import { type Scheme, schemeOf } from "./scheme.ts";

export type ScoreProblem = WeightsProblem<AlignmentGrammar, number>;

/** Two sequences, ready to solve. The problem's inputs are spelled in the scheme's alphabet, and its values scaled. */
export interface Posed {
  readonly scheme: Scheme;
  readonly problem: ScoreProblem;
}

/** The band takes in both corners of the table, so there is always an alignment. */
function diagonalsOf(band: number, n: number, m: number): Diagonals | undefined {
  return band >= Math.min(n, m) ? undefined : { min: Math.min(0, m - n) - band, max: Math.max(0, m - n) + band };
}

export class Request {
  readonly mode: AlignmentMode;
  readonly #options: AlignmentOptions;
  #given: Scheme | undefined;
  #hasWarned = false;
  /** The last first sequence, which in a search is the same every time. */
  #query: { sequence: Sequence; scheme: Scheme; letters: string } | undefined;

  constructor(options: AlignmentOptions) {
    checkOptions(options);
    this.#options = options;
    this.mode = modeOf(options);
    this.#given = options.matrix == null && options.match == null ? undefined : schemeOf(options);
  }

  /** Only what a solver understands, as the options may be a whole record with other fields. */
  solving(keepChart = false): Omit<SolveOptions, "goal" | "onEvaluate"> {
    const { solver, signal, onProgress, memoryLimit } = this.#options;
    return { solver, signal, onProgress, memoryLimit, keepChart };
  }

  schemeFor(a: Sequence, b: Sequence): Scheme {
    return this.#given ?? this.#defaultScheme(isProtein(a) || isProtein(b));
  }

  /** Makes one choice of the default matrix for all the pairs to come, so that their scores can be compared. */
  chooseFor(firsts: readonly Sequence[], seconds: readonly Sequence[]): void {
    this.#given ??= this.#defaultScheme(areProteins(firsts) || areProteins(seconds));
  }

  #defaultScheme(forProteins: boolean): Scheme {
    const { gapOpen, gapExtend } = this.#options;
    return schemeOf({ matrix: forProteins ? "BLOSUM62" : "EDNAFULL", gapOpen, gapExtend });
  }

  spell(scheme: Scheme, sequence: Sequence, role: string): string {
    return spelled(scheme.alphabet, sequence, role, (message) => {
      const { onWarning } = this.#options;
      if (onWarning && !this.#hasWarned) onWarning(message);
      if (!onWarning && !scheme.hasWarned) console.warn(message);
      if (!onWarning) scheme.hasWarned = true;
      this.#hasWarned = true;
    });
  }

  pose(a: Sequence, b: Sequence, form?: Form): Posed {
    const scheme = this.schemeFor(a, b);
    if (this.#query?.sequence !== a || this.#query?.scheme !== scheme) {
      this.#query = { sequence: a, scheme, letters: this.spell(scheme, a, "the first sequence") };
    }
    let x = this.#query.letters;
    let y = this.spell(scheme, b, "the second sequence");
    if (!scheme.matrix && (x.includes("U") || y.includes("U")) && mayBeNucleotides(a) && mayBeNucleotides(b)) {
      [x, y] = [x.replaceAll("U", "T"), y.replaceAll("U", "T")];
    }
    if ((x.length + y.length) * scheme.largest > Number.MAX_SAFE_INTEGER) {
      throw new ModelError("too-large", "With these scores a total could pass 2^53 and lose digits. Use smaller ones.");
    }
    const band = diagonalsOf(this.#options.band ?? Infinity, x.length, y.length);
    return { scheme, problem: scheme.score(form ?? scheme.fastest, this.mode, band).on(x, y) };
  }
}
