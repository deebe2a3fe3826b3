// HMMER's local, multihit configuration of a profile, as log odds against its null model.

import type { Sequence } from "@subproblem/bio-seq";
import { logProbability, maxPlus, type Semiring, type Weights, weights } from "@subproblem/dp-core";
import { ModelError } from "../errors.ts";
import { residuesOf } from "../residues.ts";
import { requireOption } from "../run-options.ts";
import { ALPHABETS, columnsByLetter } from "./alphabets.ts";
import { type ProfileGrammar, plan7 } from "./grammar.ts";
import type { ProfileHmm, ProfileTransition } from "./profile.ts";

/** A profile's grammar and its algebras. The flanks' weights depend on the length of the sequence. */
export interface ProfileAlgebras {
  readonly grammar: ProfileGrammar;
  /** The log odds summed over all alignments. */
  forward(length: number): Weights<ProfileGrammar, number>;
  /** The log odds of the best alignment. */
  viterbi(length: number): Weights<ProfileGrammar, number>;
  /** Turns the value of either into a bit score. */
  bitScore(value: number, length: number): number;
}

/** A hit begins at a match state in proportion to how often a pass through the whole model uses it. */
function entryLogs({ length, transitions }: ProfileHmm): number[] {
  let used = 1;
  const occupancy = transitions.slice(0, length).map(({ MM, MI, DM }) => {
    used = Math.max(0, used * (Math.exp(MM) + Math.exp(MI)) + (1 - used) * Math.exp(DM));
    return used;
  });
  const total = occupancy.reduce((sum, each, index) => sum + each * (length - index), 0);
  return occupancy.map((each) => (each > 0 ? Math.log(each / total) : -Infinity));
}

/** An ambiguity code scores the mean of its residues' log odds, weighted by their background. */
function matchLogOdds({ alphabet, length, matchEmissions }: ProfileHmm): (node: number, residue: string) => number {
  const { background } = ALPHABETS[alphabet];
  const columns = columnsByLetter(ALPHABETS[alphabet]);
  const logs = background.map(Math.log);
  return (node, residue) => {
    const own = columns.get(residue);
    if (!own || node > length) return -Infinity;
    let sum = 0;
    let weight = 0;
    for (const x of own) {
      sum += background[x] * (matchEmissions[node - 1][x] - logs[x]);
      weight += background[x];
    }
    return weight > 0 ? sum / weight : -Infinity;
  };
}

function bitScore(value: number, length: number): number {
  const nullModel = length === 0 ? 0 : -length * Math.log1p(1 / length) - Math.log1p(length);
  return (value - nullModel) / Math.LN2;
}

/** The grammar may have more nodes than the profile. No path then reaches those. */
function configure(profile: ProfileHmm, grammar: ProfileGrammar): ProfileAlgebras {
  const entries = entryLogs(profile);
  // The same function objects for every length, so that a batch tabulates them once.
  const shared = {
    enter: (node: number) => entries[node - 1] ?? -Infinity,
    match: matchLogOdds(profile),
    step: (node: number, transition: ProfileTransition) =>
      node < profile.length ? profile.transitions[node][transition] : -Infinity,
    exit: () => -Math.LN2,
  };
  const over = (semiring: Semiring<number>) => (length: number) => {
    requireOption(Number.isSafeInteger(length) && length >= 0, "length", "a whole number from 0", length);
    const [loop, move] = [Math.log(length / (length + 3)), Math.log(3 / (length + 3))];
    return weights(grammar, semiring, { ...shared, loop: () => loop, move: () => move });
  };
  return Object.freeze({ grammar, forward: over(logProbability), viterbi: over(maxPlus), bitScore });
}

function requireProfile(profile: ProfileHmm): void {
  const { alphabet, length, matchEmissions, transitions } = profile ?? {};
  const whole = Object.hasOwn(ALPHABETS, alphabet) && matchEmissions?.length === length;
  requireOption(whole && transitions?.length === length + 1, "profile", "one that readProfiles gives", profile);
}

const known = /* @__PURE__ */ new WeakMap<ProfileHmm, ProfileAlgebras>();

/**
 * The grammar of a profile, and its algebras. They are kept for as long as the profile is, so do not change it.
 * @example const { forward, bitScore } = profileAlgebras(profile);
 */
export function profileAlgebras(profile: ProfileHmm): ProfileAlgebras {
  requireProfile(profile);
  if (!known.has(profile)) known.set(profile, configure(profile, plan7(profile.length)));
  return known.get(profile) as ProfileAlgebras;
}

/** The sizes of the grammars that profiles share. Each is at most half as large again as the last, and all take some 50 MB. */
const SHARED_SIZES = [32, 48, 64, 96, 128, 192, 256, 384, 512];
/** On fewer residues than this, setting up a profile's own grammar costs more than spare nodes do. */
const FEW_RESIDUES = 20_000;
const sharedGrammars = /* @__PURE__ */ new Map<number, ProfileGrammar>();

/** Algebras that give the same values as `profileAlgebras`, soonest for so many residues. A library then sets up few grammars. */
export function algebrasFor(profile: ProfileHmm, residues: number): ProfileAlgebras {
  requireProfile(profile);
  const size = SHARED_SIZES.find((each) => each >= profile.length);
  if (size === undefined || residues >= FEW_RESIDUES || known.has(profile)) return profileAlgebras(profile);
  if (!sharedGrammars.has(size)) sharedGrammars.set(size, plan7(size));
  return configure(profile, sharedGrammars.get(size) as ProfileGrammar);
}

/** Gives the function that refuses letters outside a profile's alphabet, and hands back the residues. */
export function residueReader(profile: ProfileHmm): (sequence: Sequence) => string {
  requireProfile(profile);
  const { name, alphabet } = profile;
  const stranger = new RegExp(`[^${[...columnsByLetter(ALPHABETS[alphabet]).keys()].join("")}]`, "u");
  return (sequence) => {
    const residues = residuesOf(sequence);
    const found = stranger.exec(residues);
    if (!found) return residues;
    const kind = alphabet === "amino" ? "an amino acid" : "a nucleotide";
    const advice = "-.~".includes(found[0]) ? "Remove the gaps" : `The profile "${name}" is for ${alphabet} sequences`;
    const problem = `${JSON.stringify(found[0])} at position ${found.index + 1} is not ${kind}. ${advice}.`;
    throw new ModelError("unknown-letter", problem);
  };
}
