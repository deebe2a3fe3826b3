import { requireInteger } from "../checks.ts";
import { SeqError } from "../error.ts";
import { spellingCheck } from "../spelling.ts";
import type { DoubleStrand } from "./double-strand.ts";

/** Bases that hold together by backbone or pairing. The four ends are `null` on a strand with no base here. */
export interface StrandFragment {
  /** Ascending, and maybe with holes. */
  readonly primary: readonly number[];
  readonly complement: readonly number[];
  readonly primaryLeft: number | null;
  readonly primaryRight: number | null;
  readonly complementLeft: number | null;
  readonly complementRight: number | null;
}

/** Fragments list every index, so their size is bounded. */
const MAX_SIZE = 20_000_000;

/** What the cuts leave, ordered by least index, with the fragment that has it on the primary strand first. */
export function fragmentsOf(strand: DoubleStrand): StrandFragment[] {
  requireInteger("The double strand's size", strand.size, 1, MAX_SIZE, "too-large");
  const { left, right, primaryLeft, primaryRight, complementLeft, complementRight } = strand;
  // Base 2k is the primary's at index left + k, and 2k + 1 its partner.
  const baseAt = (index: number, side: number): number => 2 * (index - left) + side;
  const exists = (index: number, side: number): boolean =>
    side === 0 ? index >= primaryLeft && index <= primaryRight : index >= complementLeft && index <= complementRight;

  const brokenAfter = new Uint8Array(2 * strand.size);
  const unpaired = new Uint8Array(strand.size);
  for (const cut of strand.cuts) {
    if (cut.kind === "horizontal") {
      unpaired.fill(1, cut.left - left, cut.right - left + 1);
      continue;
    }
    unpaired.fill(1, cut.min - left + 1, cut.max - left + 1);
    [cut.primaryLeft, cut.primaryRight, cut.complementLeft, cut.complementRight].forEach((position, k) => {
      if (typeof position === "number") brokenAfter[baseAt(position, k >> 1)] = 1;
    });
  }

  const groups = disjointSets(2 * strand.size);
  for (let index = left; index <= right; index++) {
    for (const side of [0, 1]) {
      const base = baseAt(index, side);
      if (exists(index, side) && exists(index + 1, side) && !brokenAfter[base]) groups.join(base, base + 2);
    }
    if (exists(index, 0) && exists(index, 1) && !unpaired[index - left])
      groups.join(baseAt(index, 0), baseAt(index, 1));
  }

  const members = new Map<number, [number[], number[]]>();
  for (let index = left; index <= right; index++) {
    for (const side of [0, 1]) {
      if (!exists(index, side)) continue;
      const root = groups.find(baseAt(index, side));
      if (!members.has(root)) members.set(root, [[], []]);
      members.get(root)?.[side].push(index);
    }
  }
  return Array.from(members.values(), ([primary, complement]) =>
    Object.freeze({
      primary,
      complement,
      primaryLeft: primary[0] ?? null,
      primaryRight: primary.at(-1) ?? null,
      complementLeft: complement[0] ?? null,
      complementRight: complement.at(-1) ?? null,
    }),
  );
}

function disjointSets(size: number): { find(item: number): number; join(a: number, b: number): void } {
  const parent = new Int32Array(size).map((_, item) => item);
  const find = (item: number): number => {
    for (; parent[item] !== item; item = parent[item]) parent[item] = parent[parent[item]];
    return item;
  };
  return {
    find,
    join(a, b) {
      parent[find(b)] = find(a);
    },
  };
}

/** The letters that {@link fragmentRows} shows. */
export interface StrandTexts {
  /** Each strand's letters, left to right. Default: the last digit of each index. */
  readonly primary?: string;
  readonly complement?: string;
  /** The index of the texts' first character. Default: 0. */
  readonly start?: number;
}

const checkSpelling = /* @__PURE__ */ spellingCheck("primary", "complement", "start");

/** The primary and complement rows of a fragment, of equal length, with a space where a strand lacks an index. */
export function fragmentRows(fragment: StrandFragment, texts: StrandTexts = {}): [primary: string, complement: string] {
  checkSpelling(texts);
  const indexes = [...new Set([...fragment.primary, ...fragment.complement])].sort((a, b) => a - b);
  const row = (side: "primary" | "complement"): string => {
    const held = new Set(fragment[side]);
    const text = texts[side];
    const letter = (index: number): string => {
      const found = text === undefined ? String(Math.abs(index) % 10) : text[index - (texts.start ?? 0)];
      if (found === undefined) throw new SeqError("out-of-range", `The ${side} text has no letter for index ${index}.`);
      return found;
    };
    return indexes.map((index) => (held.has(index) ? letter(index) : " ")).join("");
  };
  return [row("primary"), row("complement")];
}
