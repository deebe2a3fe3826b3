import { fromCodeUnits } from "../bytes.ts";
import { quote, requireInteger } from "../checks.ts";
import { SeqError } from "../error.ts";
import { spellingCheck } from "../spelling.ts";
import { composition, type LetterTable } from "./composition.ts";
import {
  isSequence,
  MAX_LENGTH,
  qualitiesIfAny,
  residuesOf,
  type SameKind,
  type Sequence,
  withResidues,
} from "./record.ts";

/** Where a shuffle gets its randomness. */
export interface ShuffleOptions {
  /** Any integer. The same seed gives the same result. */
  readonly seed?: number;
  /** A source of numbers in [0, 1), used when there is no seed. Default: `Math.random`. */
  readonly random?: () => number;
}

/** A uniform permutation of a sequence, whose qualities move with their residues. */
export function shuffle<S extends Sequence>(sequence: S, options?: ShuffleOptions): SameKind<S>;
/** A uniform permutation of the letters in given counts. */
export function shuffle(counts: LetterTable, options?: ShuffleOptions): string;
export function shuffle(input: Sequence | LetterTable, options: ShuffleOptions = {}): Sequence {
  const sequence = isSequence(input) ? input : spellOut(input);
  const residues = residuesOf(sequence);
  const below = integerSource(options);
  const order = new Uint32Array(residues.length);
  for (let i = 0; i < order.length; i++) {
    const j = below(i + 1);
    order[i] = order[j];
    order[j] = i;
  }
  const letters = new Uint16Array(order.length).map((_, i) => residues.charCodeAt(order[i]));
  const qualities = qualitiesIfAny(sequence)?.map((_, i, old) => old[order[i]]);
  return withResidues(sequence, fromCodeUnits(letters), qualities);
}

/** The letters of a uniform permutation, one at a time and in constant memory. */
export function* shuffledLetters(input: Sequence | LetterTable, options: ShuffleOptions = {}): Generator<string, void> {
  const table = isSequence(input) ? composition(input) : input;
  const below = integerSource(options);
  const [letters, counts] = [Object.keys(table), Object.values(table)];
  for (let left = sizeOf(table); left > 0; left--) {
    let k = 0;
    for (let drawn = below(left); drawn >= counts[k]; k++) drawn -= counts[k];
    counts[k]--;
    yield letters[k];
  }
}

function sizeOf(counts: LetterTable): number {
  let size = 0;
  for (const [letter, count] of Object.entries(counts)) {
    if (letter.length !== 1) throw new SeqError("bad-argument", `${quote(letter)} is not a single letter.`);
    size += requireInteger(`The count of ${quote(letter)}`, count, 0);
  }
  return requireInteger("The sum of the counts", size, 0);
}

function spellOut(counts: LetterTable): string {
  requireInteger("The sum of the counts", sizeOf(counts), 0, MAX_LENGTH, "too-large");
  return Object.entries(counts)
    .map(([letter, count]) => letter.repeat(count))
    .join("");
}

const checkSpelling = /* @__PURE__ */ spellingCheck("seed", "random");

function integerSource(options: ShuffleOptions): (bound: number) => number {
  checkSpelling(options);
  const { seed, random = Math.random } = options;
  const next = seed === undefined ? random : seeded(requireInteger("seed", seed));
  return (bound) => {
    const value = next();
    if (value >= 0 && value < 1) return Math.floor(value * bound);
    throw new SeqError("out-of-range", `The random source gave ${value}, but must stay in [0, 1).`);
  };
}

/** Doty-Humphrey's small fast chaotic generator, two outputs to a 53-bit fraction. */
function seeded(seed: number): () => number {
  const state = Int32Array.of(0, seed, Math.floor(seed / 2 ** 32), 1);
  const step = (): number => {
    const output = state[0] + state[1] + state[3]++;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + output;
    return output;
  };
  for (let warmUp = 0; warmUp < 16; warmUp++) step();
  return () => ((step() >>> 5) * 2 ** 26 + (step() >>> 6)) / 2 ** 53;
}
