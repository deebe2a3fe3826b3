// The part of a two-tape kernel that gets weights into vectors. WebAssembly has no gather, but each lane's weights for a
// row of cells lie side by side in a query profile (Rognes and Seeberg 2000). So before each pass, the kernel loads a
// vector from every lane's row and transposes them:
//
//   lane 0's row   a0 a1 a2 a3              column 0   a0 b0 c0 d0
//   lane 1's row   b0 b1 b2 b3      →       column 1   a1 b1 c1 d1
//   lane 2's row   c0 c1 c2 c3              column 2   a2 b2 c2 d2
//   lane 3's row   d0 d1 d2 d3              column 3   a3 b3 c3 d3
//
// Masks, which switch a transition off in some cells, come the same way.

import { listOf } from "../../runtime/basics.ts";
import type { FunctionBuilder, Local } from "../wasm/encode.ts";
import {
  add,
  advance,
  type Code,
  doWhile,
  int,
  less,
  load,
  loadInt,
  multiply,
  op,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
  when,
} from "../wasm/encode.ts";
import { transposed } from "../wasm/transpose.ts";
import type { LookupWord } from "./header.ts";
import { lookupWordAt } from "./header.ts";
import type { KernelLocals, KernelShape } from "./kernel-shape.ts";

/** Gives the function that writes the code to transpose one lookup for the pass `step`. */
export function weightFetcher(
  builder: FunctionBuilder,
  { lanes, frame: { rows }, header }: KernelShape,
  { firstStep, laneStride, laneShift }: KernelLocals,
  step: Local,
): (lookup: number) => Code {
  const { count, bytes } = lanes;
  const [row, cursor, entry, end, out] = listOf(5, () => builder.local("i32"));
  const sources = listOf(count, () => builder.local("i32"));
  const loads = sources.map((source) => load(add(source.get, entry.get)));
  const square = transposed(builder, lanes, loads);
  const rowOf = (lane: number, passesAgo: number): Code =>
    loadInt(add(cursor.get, multiply(laneStride.get, int(lane)), int(-passesAgo * rows * WORD_BYTES)));
  // The work is skipped while every lane has the row that it had a pass before, as is usual for a mask.
  const changed = listOf(count, (lane) => op("i32.xor", rowOf(lane, 0), rowOf(lane, 1))).reduce(
    (a, b) => op("i32.or", a, b),
    op("i32.eq", step.get, firstStep.get),
  );
  const oneSquare = [
    square.code,
    square.vectors.map((vector, k) => store(out.get, VECTOR_BYTES * rows * k, vector.get)),
    advance(out, int(VECTOR_BYTES * rows * count)),
    advance(entry, int(VECTOR_BYTES)),
  ];

  return (lookup) => {
    const word = (name: LookupWord): Code => loadInt(int(0), lookupWordAt(header, lookup, name));
    const oneRow = [
      cursor.set(add(word("rows"), multiply(add(multiply(step.get, int(rows)), row.get), int(WORD_BYTES)))),
      when(
        changed,
        sources.map((source, lane) => source.set(add(rowOf(lane, 0), multiply(laneShift.get, int(lane))))),
        entry.set(int(0)),
        end.set(multiply(word("entries"), int(bytes))),
        out.set(add(word("vectors"), multiply(row.get, int(VECTOR_BYTES)))),
        doWhile(oneSquare, less(entry.get, end.get)),
      ),
      advance(row, int(1)),
    ];
    return [row.set(int(0)), doWhile(oneRow, less(row.get, int(rows)))];
  };
}
