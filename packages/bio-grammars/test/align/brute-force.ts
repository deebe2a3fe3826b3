// Every alignment of two short sequences, listed and scored straight from the definitions.
import type { AlignmentMode } from "@subproblem/bio-grammars";

export interface Rules {
  mode: AlignmentMode;
  pair: (a: string, b: string) => number;
  gapOpen: number;
  gapExtend: number;
  band?: number;
}

export interface Placed {
  alignedA: string;
  alignedB: string;
  startA: number;
  startB: number;
}

export const keyOf = ({ alignedA, alignedB, startA, startB }: Placed) => `${startA} ${startB} ${alignedA} ${alignedB}`;

function rowsOf(a: string, b: string): [string, string][] {
  if (a === "" && b === "") return [["", ""]];
  const led = (x: string, y: string, restA: string, restB: string) =>
    rowsOf(restA, restB).map(([p, q]): [string, string] => [x + p, y + q]);
  return [
    ...(a && b ? led(a[0], b[0], a.slice(1), b.slice(1)) : []),
    ...(a ? led(a[0], "-", a.slice(1), b) : []),
    ...(b ? led("-", b[0], a, b.slice(1)) : []),
  ];
}

/** The columns that are scored, as a half-open range. */
function paidColumns({ alignedA, alignedB }: Placed, mode: AlignmentMode) {
  const longest = (gap: RegExp) => Math.max(...[alignedA, alignedB].map((row) => gap.exec(row)?.[0].length ?? 0));
  return mode === "semiglobal" ? [longest(/^-+/), alignedA.length - longest(/-+$/)] : [0, alignedA.length];
}

export function rescore(placed: Placed, { mode, pair, gapOpen, gapExtend }: Rules) {
  const [from, to] = paidColumns(placed, mode);
  const [x, y] = [placed.alignedA.slice(from, to), placed.alignedB.slice(from, to)];
  let score = 0;
  for (let k = 0; k < x.length; k++) if (x[k] !== "-" && y[k] !== "-") score += pair(x[k], y[k]);
  for (const gap of `${x} ${y}`.match(/-+/g) ?? []) score -= gapOpen + (gap.length - 1) * gapExtend;
  return score;
}

/** The letters of each sequence that lie before each column, and before the end. */
export function pointsOf({ alignedA, alignedB, startA, startB }: Placed) {
  const before = (row: string, k: number) => row.slice(0, k).replaceAll("-", "").length;
  return Array.from({ length: alignedA.length + 1 }, (_, k) => [
    startA + before(alignedA, k),
    startB + before(alignedB, k),
  ]);
}

function partsOf(text: string) {
  return [...text].flatMap((_, start) =>
    [...text.slice(start)].map((_, last) => ({ start, part: text.slice(start, start + last + 1) })),
  );
}

function localAlignments(a: string, b: string): Placed[] {
  const all = [{ alignedA: "", alignedB: "", startA: 0, startB: 0 }];
  for (const x of partsOf(a)) {
    for (const y of partsOf(b)) {
      for (const [alignedA, alignedB] of rowsOf(x.part, y.part)) {
        if (!/^-|-$/.test(alignedA) && !/^-|-$/.test(alignedB))
          all.push({ alignedA, alignedB, startA: x.start, startB: y.start });
      }
    }
  }
  return all;
}

function infixAlignments(a: string, b: string): Placed[] {
  if (a === "") return [{ alignedA: "", alignedB: "", startA: 0, startB: 0 }];
  const emptyParts = Array.from({ length: b.length + 1 }, (_, start) => ({ start, part: "" }));
  return [...emptyParts, ...partsOf(b)].flatMap(({ start, part }) =>
    rowsOf(a, part)
      .filter(([alignedA]) => !/^-|-$/.test(alignedA))
      .map(([alignedA, alignedB]) => ({ alignedA, alignedB, startA: 0, startB: start })),
  );
}

/** Best first. */
export function allAlignments(a: string, b: string, rules: Rules) {
  const { mode, band = Infinity } = rules;
  const corner = b.length - a.length;
  function isInBand(placed: Placed) {
    const [from, to] = paidColumns(placed, mode);
    const points = pointsOf(placed).slice(from, to + 1);
    return points.every(([i, j]) => j - i >= Math.min(0, corner) - band && j - i <= Math.max(0, corner) + band);
  }
  const whole = () => rowsOf(a, b).map(([alignedA, alignedB]) => ({ alignedA, alignedB, startA: 0, startB: 0 }));
  return (mode === "local" ? localAlignments(a, b) : mode === "infix" ? infixAlignments(a, b) : whole())
    .filter(isInBand)
    .map((placed) => ({ ...placed, score: rescore(placed, rules) }))
    .sort((p, q) => q.score - p.score);
}
