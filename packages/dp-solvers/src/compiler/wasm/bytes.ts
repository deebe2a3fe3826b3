// Two loops over long texts of bytes, which run several times faster here than in JavaScript, and need no warming up.

import type { Bytes } from "./encode.ts";
import {
  add,
  advance,
  encodeModule,
  FunctionBuilder,
  int,
  less,
  loadByte,
  loadSplat,
  multiply,
  repeatWhile,
  storeInt,
  storeLane,
  WORD_BYTES,
} from "./encode.ts";
import type { Heap, View } from "./heap.ts";

const BYTE_VALUES = 256;
/** A text is copied through the heap in pieces that stay in the cache. */
const PIECE = 2 ** 15;
/** A shorter text is done before a kernel has been compiled. */
export const LONG_TEXT = 2 ** 13;

/** `run(text, end, table, out)` looks each byte up in a table of entries of so many bytes. */
function encodeLookUp(bytes: Bytes): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(["i32", "i32", "i32", "i32"]);
  const [text, end, table, out] = builder.parameters;
  const entry = loadSplat(bytes, add(table.get, multiply(loadByte(text.get), int(bytes))));
  const step = [storeLane(bytes, out.get, 0, entry, 0), advance(text, int(1)), advance(out, int(bytes))];
  return encodeModule([builder.finish(repeatWhile(less(text.get, end.get), step))]);
}

/** `run(text, end, table)` stores in the table, for each byte, the address at which it comes first. */
function encodeFirsts(): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(["i32", "i32", "i32"]);
  const [text, end, table] = builder.parameters;
  const step = [
    advance(end, int(-1)),
    storeInt(add(table.get, multiply(loadByte(end.get), int(WORD_BYTES))), 0, end.get),
  ];
  return encodeModule([builder.finish(repeatWhile(less(text.get, end.get), step))]);
}

/** Calls `work` on each piece of a text, with the addresses of its copy, and of room for a table and for its results. */
function inPieces(
  heap: Heap,
  text: Uint8Array,
  work: (from: number, length: number, copy: number, table: number, out: number) => void,
): void {
  const before = heap.top;
  const [copy, table, out] = [PIECE, 8 * BYTE_VALUES, PIECE].map((bytes) => heap.allocate(bytes));
  for (let from = 0; from < text.length; from += PIECE) {
    const piece = text.subarray(from, from + PIECE);
    heap.bytes.set(piece, copy);
    work(from, piece.length, copy, table, out);
  }
  heap.top = before;
}

/** For each byte, the first place of a text that has it, or -1. */
export function firstPlaces(heap: Heap, text: Uint8Array): number[] {
  const places = new Array<number>(BYTE_VALUES).fill(-1);
  inPieces(heap, text, (from, length, copy, table) => {
    const found = heap.ints.subarray(table / WORD_BYTES, table / WORD_BYTES + BYTE_VALUES).fill(0);
    heap.kernel("first places", encodeFirsts)(copy, copy + length, table);
    for (let byte = 0; byte < BYTE_VALUES; byte++)
      if (places[byte] < 0 && found[byte] > 0) places[byte] = from + found[byte] - copy;
  });
  return places;
}

/** Writes each byte's entry of a table from the address `out` on. Without one, it replaces the bytes themselves. */
export function lookUpAll(heap: Heap, text: Uint8Array, entries: View | Uint8Array, out?: number): void {
  const bytes = entries.BYTES_PER_ELEMENT as Bytes;
  const kernel = heap.kernel(`look up ${bytes}`, () => encodeLookUp(bytes));
  inPieces(heap, text, (from, length, copy, table, spare) => {
    heap.bytes.set(new Uint8Array(entries.buffer, entries.byteOffset, entries.byteLength), table);
    kernel(copy, copy + length, table, out === undefined ? spare : out + bytes * from);
    if (out === undefined) text.set(heap.bytes.subarray(spare, spare + length), from);
  });
}
