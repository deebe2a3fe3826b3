// The start of the heap, where a two-tape kernel and its driver share a few things at fixed addresses:
//
//   | zero | one | goal | constants … | behind … | lookups … |        each a vector, or a lookup's four words

import { listOf } from "../../runtime/basics.ts";
import { VECTOR_BYTES, WORD_BYTES } from "../wasm/encode.ts";
import { HEADER } from "../wasm/heap.ts";
import type { Frame } from "./stencil.ts";

export interface Header {
  readonly zero: number;
  readonly one: number;
  /** The goal's value so far, in each lane. */
  readonly goal: number;
  readonly constants: number;
  /** What each lane had in its last columns when the step before ended. */
  readonly behind: number;
  readonly lookups: number;
  readonly bytes: number;
}

/** The words that describe a lookup. */
const LOOKUP_WORDS = {
  /** For each row of cells, the address of its row of entries. For a feature of the rows, its first vector. */
  rows: 0,
  /** How many entries of a row to transpose. */
  entries: 1,
  /** Where the transposed vectors go. A feature of the columns has one there for each column. */
  vectors: 2,
  /** Where all lanes share their columns: for each column, the address of its vectors. */
  columns: 3,
  /** For a feature of the rows: the bytes from one step's vectors to the next's, and from one row's to the next's. */
  stepStride: 1,
  rowStride: 3,
} as const;

export type LookupWord = keyof typeof LOOKUP_WORDS;

export const lookupWordAt = ({ lookups }: Header, lookup: number, word: LookupWord): number =>
  lookups + VECTOR_BYTES * lookup + WORD_BYTES * LOOKUP_WORDS[word];

export function headerOf(frame: Frame, constantCount: number, lookupCount: number): Header {
  const [zero, one, goal, constants] = listOf(4, (k) => HEADER + VECTOR_BYTES * k);
  const behind = constants + VECTOR_BYTES * constantCount;
  const lookups = behind + VECTOR_BYTES * frame.behind.length;
  return { zero, one, goal, constants, behind, lookups, bytes: lookups + VECTOR_BYTES * lookupCount - HEADER };
}
