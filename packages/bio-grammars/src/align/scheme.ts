// A scoring made ready to solve with. The last few are kept, so that a small call builds nothing.
import type { Weights } from "@subproblem/dp-core";
import { type Costs, scoreAlgebra } from "./algebras.ts";
import { type AlignmentGrammar, type AlignmentMode, type Diagonals, type Form, grammarOf } from "./grammars.ts";
import { type Alphabet, alphabetOf, anyLetters } from "./letters.ts";
import { type SubstitutionMatrix, substitutionMatrix } from "./matrix.ts";
import type { AlignmentScoring } from "./options.ts";
import { commonDenominator } from "./whole-numbers.ts";

export type Score = Weights<AlignmentGrammar, number>;

function pairScores(matrix: SubstitutionMatrix, convert: (score: number) => number): Costs["pair"] {
  const places = new Uint8Array(128);
  for (let k = 0; k < matrix.letters.length; k++) places[matrix.letters.charCodeAt(k)] = k;
  return (a, b) => convert(matrix.scores[places[a.charCodeAt(0)]][places[b.charCodeAt(0)]]);
}

export class Scheme {
  readonly alphabet: Alphabet;
  /** What every score is multiplied by while solving. */
  readonly scale: number;
  /** The most that one column can add or take, scaled. */
  readonly largest: number;
  /** The grammar with the fewest terms whose best derivation is a best alignment. */
  readonly fastest: Form;
  hasWarned = false;
  readonly #scaled: Costs;
  readonly #scores = new WeakMap<AlignmentGrammar, Score>();
  readonly #usual: Partial<Record<AlignmentMode, Score>> = {};

  constructor(
    readonly matrix: SubstitutionMatrix | undefined,
    readonly match: number,
    readonly mismatch: number,
    readonly gapOpen: number,
    readonly gapExtend: number,
  ) {
    const values = [...new Set(matrix?.scores.flat() ?? [match, mismatch]), gapOpen, gapExtend];
    const scale = commonDenominator(values);
    this.alphabet = matrix ? alphabetOf(matrix) : anyLetters;
    this.scale = scale ?? 1;
    this.largest = this.scale * Math.max(...values.map(Math.abs));
    this.#scaled = this.costs((score) => (scale ? Math.round(score * scale) : score) + 0);
    // With gaps that cost nothing, the short grammars may end a local alignment in one.
    this.fastest = gapOpen > gapExtend ? "gotoh" : gapOpen === gapExtend && gapOpen > 0 ? "linear" : "unambiguous";
  }

  /** The scores of the alphabet's own letters and of gaps, each passed through `convert`. */
  costs(convert: (score: number) => number): Costs {
    const [match, mismatch] = [convert(this.match), convert(this.mismatch)];
    return {
      pair: this.matrix ? pairScores(this.matrix, convert) : (a, b) => (a === b ? match : mismatch),
      gapOpen: convert(this.gapOpen),
      gapExtend: convert(this.gapExtend),
    };
  }

  /** The scaled score of two of the alphabet's own letters. */
  pair(a: string, b: string): number {
    return this.#scaled.pair(a, b);
  }

  /** The algebra of scaled scores. */
  score(form: Form, mode: AlignmentMode, band: Diagonals | undefined): Score {
    if (form !== this.fastest || band) return this.#scoreOn(grammarOf(form, mode, band));
    this.#usual[mode] ??= this.#scoreOn(grammarOf(form, mode));
    return this.#usual[mode];
  }

  #scoreOn(grammar: AlignmentGrammar): Score {
    if (!this.#scores.has(grammar)) this.#scores.set(grammar, scoreAlgebra(grammar, this.#scaled));
    return this.#scores.get(grammar) as Score;
  }
}

const MOST_KEPT = 16;
const recent: Scheme[] = [];

/** `scoring` has been checked, and has a matrix or a match. The gaps' defaults are those of EMBOSS needle. */
export function schemeOf(scoring: AlignmentScoring): Scheme {
  const matrix = scoring.matrix == null ? undefined : substitutionMatrix(scoring.matrix);
  const match = scoring.match ?? 0;
  const mismatch = scoring.mismatch ?? 0;
  const gapOpen = scoring.gapOpen ?? 10;
  const gapExtend = scoring.gapExtend ?? 0.5;
  for (const each of recent) {
    const hasPairs = each.matrix === matrix && each.match === match && each.mismatch === mismatch;
    if (hasPairs && each.gapOpen === gapOpen && each.gapExtend === gapExtend) return each;
  }
  if (recent.unshift(new Scheme(matrix, match, mismatch, gapOpen, gapExtend)) > MOST_KEPT) recent.pop();
  return recent[0];
}
