// Global alignment scores as one would write them by hand: a row at a time, over typed arrays, with a profile.

/** Low enough never to win, and high enough not to wrap. */
const NONE = -(2 ** 30);

type PairScore = (a: string, b: string) => number;

/** For each distinct letter of `letters`, its score against each item of `items`, counted from 1. */
function profileOf(letters: string, items: ArrayLike<string>, score: PairScore): Map<string, Int32Array> {
  const profile = new Map<string, Int32Array>();
  for (const letter of new Set(letters)) {
    const known = new Map<string, number>();
    const row = new Int32Array(items.length + 1);
    for (let j = 0; j < items.length; j++) {
      if (!known.has(items[j])) known.set(items[j], score(letter, items[j]));
      row[j + 1] = known.get(items[j]) as number;
    }
    profile.set(letter, row);
  }
  return profile;
}

/** Without a branch, which the processor would often guess wrong. The two must differ by less than 2^31. */
function max(x: number, y: number): number {
  const difference = (x - y) | 0;
  return (x - (difference & (difference >> 31))) | 0;
}

export function affineLoop(a: string, b: string, score: PairScore, open: number, extend: number): number {
  const profile = profileOf(a, b, score);
  const best = Int32Array.from({ length: b.length + 1 }, (_, j) => (j === 0 ? 0 : -open - (j - 1) * extend));
  const down = new Int32Array(b.length + 1).fill(NONE);
  for (let i = 0; i < a.length; i++)
    affineRow(best, down, profile.get(a[i]) as Int32Array, -open - i * extend, open, extend);
  return best[b.length];
}

function affineRow(
  best: Int32Array,
  down: Int32Array,
  scores: Int32Array,
  edge: number,
  open: number,
  extend: number,
): void {
  let diagonal = best[0];
  let across = (edge - open) | 0;
  best[0] = edge;
  for (let j = 1; j < best.length; j++) {
    const above = best[j];
    const gap = max((down[j] - extend) | 0, (above - open) | 0);
    const notAcross = max((diagonal + scores[j]) | 0, gap);
    down[j] = gap;
    best[j] = max(notAcross, across);
    across = max((across - extend) | 0, (notAcross - open) | 0);
    diagonal = above;
  }
}

export type Piece = readonly [open: number, extend: number];

/** A gap costs the lesser of two affine prices. */
export function twoPieceLoop(a: string, b: string, score: PairScore, short: Piece, long: Piece): number {
  const gap = (k: number): number => -Math.min(short[0] + (k - 1) * short[1], long[0] + (k - 1) * long[1]);
  const profile = profileOf(a, b, score);
  const best = Int32Array.from({ length: b.length + 1 }, (_, j) => (j === 0 ? 0 : gap(j)));
  const [shortDown, longDown] = [short, long].map(() => new Int32Array(b.length + 1).fill(NONE));

  function row(scores: Int32Array, edge: number, open1: number, extend1: number, open2: number, extend2: number): void {
    let diagonal = best[0];
    let across1 = (edge - open1) | 0;
    let across2 = (edge - open2) | 0;
    best[0] = edge;
    for (let j = 1; j < best.length; j++) {
      const above = best[j];
      const down1 = max((shortDown[j] - extend1) | 0, (above - open1) | 0);
      const down2 = max((longDown[j] - extend2) | 0, (above - open2) | 0);
      const here = max(max((diagonal + scores[j]) | 0, max(down1, down2)), max(across1, across2));
      shortDown[j] = down1;
      longDown[j] = down2;
      best[j] = here;
      across1 = max((across1 - extend1) | 0, (here - open1) | 0);
      across2 = max((across2 - extend2) | 0, (here - open2) | 0);
      diagonal = above;
    }
  }
  for (let i = 0; i < a.length; i++) row(profile.get(a[i]) as Int32Array, gap(i + 1), ...short, ...long);
  return best[b.length];
}

/** Codons against residues. A whole codon or residue may be skipped for `gap`, and one or two bases for `shift`. */
export function frameShiftLoop(dna: string, protein: string, score: PairScore, gap: number, shift: number): number {
  const codons = Array.from({ length: Math.max(0, dna.length - 2) }, (_, j) => dna.slice(j, j + 3));
  const profile = profileOf(protein, codons, (residue, codon) => score(codon, residue));
  // Three cells of padding stand before column 0, and two before the profile's first codon.
  let above = new Int32Array(dna.length + 4).fill(NONE);
  let here = new Int32Array(dna.length + 4).fill(NONE);
  const padded = (scores: Int32Array): Int32Array => {
    const row = new Int32Array(above.length);
    row.set(scores, 5);
    return row;
  };
  for (const [residue, scores] of profile) profile.set(residue, padded(scores));

  // A row before the first, from which only the corner can be reached.
  above[3] = gap;
  frameShiftRow(here, above, new Int32Array(above.length).fill(NONE / 2), gap, shift);
  for (const residue of protein) {
    [above, here] = [here, above];
    frameShiftRow(here, above, profile.get(residue) as Int32Array, gap, shift);
  }
  return here[dna.length + 3];
}

function frameShiftRow(here: Int32Array, above: Int32Array, scores: Int32Array, gap: number, shift: number): void {
  let [back1, back2, back3] = [NONE, NONE, NONE];
  for (let j = 3; j < here.length; j++) {
    const fromAbove = max((above[j - 3] + scores[j]) | 0, (max(above[j], back3) - gap) | 0);
    const value = max(max(fromAbove, (back2 - shift) | 0), (back1 - shift) | 0);
    here[j] = value;
    back3 = back2;
    back2 = back1;
    back1 = value;
  }
}

/** How many items must be removed or added to turn one list into the other, from the whole table. */
export function diffLoop(before: readonly string[], after: readonly string[]): number {
  const codes = new Map(after.map((item, j) => [item, j]));
  const coded = Int32Array.from(after, (item) => codes.get(item) as number);
  const common = new Int32Array(after.length + 1);
  for (const item of before) {
    const code = codes.get(item) ?? -1;
    for (let j = 1, diagonal = 0; j <= after.length; j++) {
      const above = common[j];
      common[j] = coded[j - 1] === code ? diagonal + 1 : max(above, common[j - 1]);
      diagonal = above;
    }
  }
  return before.length + after.length - 2 * common[after.length];
}
