import type { Sequence } from "@subproblem/bio-seq";
import { type Algebra, algebra } from "@subproblem/dp-core";
import { best, solve } from "@subproblem/dp-solvers";
import { type ModelRunOptions, withChart } from "../run-options.ts";
import { checkRunSpelling } from "../spelling.ts";
import { profileAlgebras, residueReader } from "./algebras.ts";
import { ALPHABETS } from "./alphabets.ts";
import type { ProfileGrammar } from "./grammar.ts";
import type { ProfileHmm } from "./profile.ts";

/** One pass through a profile. Both ranges are 0-based and half-open. */
export interface ProfileHit {
  readonly start: number;
  readonly end: number;
  readonly modelStart: number;
  readonly modelEnd: number;
  /** `M`, `I` or `D` for each column. */
  readonly states: string;
  /** The consensus, in upper case where it is conserved, with `.` against an insertion. */
  readonly alignedModel: string;
  /** Matched residues in upper case, inserted ones in lower case, and `-` for a deletion. */
  readonly alignedSequence: string;
}

/** The best alignment of a sequence to a profile. */
export interface ProfileAlignment {
  /** Of this one alignment, so at most the Forward score. `-Infinity` when there is none. */
  readonly bitScore: number;
  readonly hits: readonly ProfileHit[];
}

/** The file knows best: a profile of one sequence has that sequence's letter, which need not be the likeliest. */
function consensusAt({ alphabet, consensus, matchEmissions }: ProfileHmm, node: number): string {
  if (consensus) return consensus[node - 1];
  const { letters, conserved } = ALPHABETS[alphabet];
  const row = matchEmissions[node - 1];
  const top = Math.max(...row);
  const letter = letters[row.indexOf(top)];
  return Math.exp(top) >= conserved ? letter : letter.toLowerCase();
}

/** Adds the hits of one derivation to `hits`. Its result is the number of residues so far. */
function hitsInto(hits: ProfileHit[], profile: ProfileHmm): Algebra<ProfileGrammar, number> {
  function column(count: number, state: "M" | "I" | "D", residue: string): number {
    const hit = hits[hits.length - 1];
    const end = state === "D" ? count : count + 1;
    const modelEnd = state === "I" ? hit.modelEnd : hit.modelEnd + 1;
    hits[hits.length - 1] = {
      ...hit,
      end,
      modelEnd,
      states: hit.states + state,
      alignedModel: hit.alignedModel + (state === "I" ? "." : consensusAt(profile, modelEnd)),
      alignedSequence: hit.alignedSequence + residue,
    };
    return end;
  }
  return algebra<ProfileGrammar, number>(profileAlgebras(profile).grammar, {
    nil: () => 0,
    loop: (count) => count + 1,
    move: (count) => count,
    enter(count, node) {
      const place = { start: count, end: count, modelStart: node - 1, modelEnd: node - 1 };
      hits.push({ ...place, states: "", alignedModel: "", alignedSequence: "" });
      return count;
    },
    match: (count, _, residue) => column(count, "M", residue.toUpperCase()),
    insert: (count, residue) => column(count, "I", residue.toLowerCase()),
    step: (count, _, transition) => (transition[1] === "D" ? column(count, "D", "-") : count),
    exit: (count) => count,
  });
}

/**
 * The Viterbi alignment of a sequence to a profile: local, with one hit or more.
 * @throws ModelError `unknown-letter`
 */
export function profileAlignment(
  profile: ProfileHmm,
  sequence: Sequence,
  options: ModelRunOptions = {},
): ProfileAlignment {
  checkRunSpelling(options);
  const { viterbi, bitScore } = profileAlgebras(profile);
  const residues = residueReader(profile)(sequence);
  const solution = solve(viterbi(residues.length).on(residues), withChart(options));
  const hits: ProfileHit[] = [];
  if (solution.value > -Infinity) best(solution).evaluate(hitsInto(hits, profile));
  return { bitScore: bitScore(solution.value, residues.length), hits };
}
