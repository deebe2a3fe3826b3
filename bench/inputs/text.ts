// Seeded sequences, so that every run measures the same input.

const BASES = "ACGT";

/** Numbers from 0 up to 1, by the linear congruential generator of Numerical Recipes. */
export function randomUnits(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export function randomText(length: number, alphabet: string, seed = 1): string {
  const letters = Buffer.alloc(length);
  const unit = randomUnits(seed);
  for (let i = 0; i < length; i++) letters[i] = alphabet.charCodeAt(Math.floor(unit() * alphabet.length));
  return letters.toString("latin1");
}

/** A relative of `text`, with about one letter in ten changed, lost or doubled. */
export function mutated(text: string, seed: number): string {
  const fates = randomText(text.length, `ACGTACGT-+${"=".repeat(70)}`, seed);
  return Array.from(text, (letter, k) => ({ "=": letter, "-": "", "+": letter + letter })[fates[k]] ?? fates[k]).join(
    "",
  );
}

/** Random DNA, and a copy with `percent` of its bases edited. Substitutions, deletions and insertions are equally common. */
export function alikePair(length: number, percent: number): [string, string] {
  const original = randomText(length, BASES, 11);
  const unit = randomUnits(12);
  const oneOf = <T>(choices: ArrayLike<T>): T => choices[Math.floor(unit() * choices.length)];
  const edited = (base: string): string => oneOf([oneOf(BASES.replace(base, "")), "", base + oneOf(BASES)]);
  return [original, Array.from(original, (base) => (100 * unit() < percent ? edited(base) : base)).join("")];
}

export const unrelatedPair = (length: number): [string, string] => [
  randomText(length, BASES, 11),
  randomText(length, BASES, 1_000_003),
];
