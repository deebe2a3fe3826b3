// Generates the SIMD loop for a stencil. A step runs one pass of a few rows across a row of vectors.
//
// Each lane has columns of its own, so the inner loop moves nothing between lanes. In a batch the lanes are separate
// problems. Otherwise they are neighbouring blocks of one table, each a pass behind the one to its left, and take over
// its last values between steps. Weights that vary are first transposed from each lane's own row into vectors.
import { listOf } from "../../basics.ts";
import {
  add,
  advance,
  type Code,
  doWhile,
  FunctionBuilder,
  int,
  type Local,
  less,
  load,
  loadInt,
  loadLane,
  multiply,
  op,
  shuffle,
  store,
  storeLane,
  when,
} from "../wasm/encode.ts";
import { type Lanes, moduleFor } from "../wasm/lanes.ts";
import { transposed } from "../wasm/transpose.ts";
import type { Header } from "./header.ts";
import { type Frame, NONE } from "./stencil.ts";

/** A term as one kernel computes it. `constant` and `table` are absent for a weight of `one`. */
export interface KernelTerm {
  readonly target: number;
  readonly source: number;
  readonly dy: number;
  readonly dx: number;
  readonly constant?: number;
  readonly table?: number;
  readonly masks: readonly number[];
}

export interface KernelShape {
  readonly lanes: Lanes;
  readonly frame: Frame;
  readonly order: readonly number[];
  readonly terms: readonly KernelTerm[];
  readonly header: Header;
  /** `tile` couples the lanes, and `keep` also stores every value. In `shared`, tables are indexed by a column's class. */
  readonly mode: "tile" | "keep" | "batch" | "shared";
}

/** The parameters of a kernel are: first step, end step, columns, above, side, kept, lane stride and lane shift. */
export function encodeKernel({ lanes, frame, order, terms, header, mode }: KernelShape): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(listOf(8, () => "i32"));
  const [first, end, columns, above, side, kept, laneStride, laneShift] = builder.parameters;
  const [step, row, cursor, stop, entry, vectorsAt] = listOf(6, () => builder.local("i32"));
  const { count, bytes } = lanes;
  const { rows, behind } = frame;
  const coupled = mode === "tile" || mode === "keep";
  const fixed = (address: number): Code => load(int(0), address);

  const locals = new Map<string, Local>();
  const named = (name: string, type: "i32" | "v128" = "v128"): Local =>
    locals.get(name) ?? (locals.set(name, builder.local(type)).get(name) as Local);
  const cell = (nonterminal: number, y: number, dx: number): Local => named(`${nonterminal} ${y} ${dx}`);
  const [zero, one, goal] = ["zero", "one", "goal"].map((name) => named(name));

  const constants = [...new Set(terms.flatMap(({ constant }) => constant ?? []))];
  const lookups = [...new Set(terms.flatMap(({ table, masks }) => (table === undefined ? masks : [table, ...masks])))];
  const isIndirect = (lookup: number): boolean => mode === "shared" && terms.some(({ table }) => table === lookup);
  const field = (lookup: number, k: number): Code => loadInt(int(0), header.lookups + 16 * lookup + 4 * k);
  const pointerOf = (lookup: number): Local => named(`pointer ${lookup}`, "i32");
  const sources = listOf(count, () => builder.local("i32"));
  const square = transposed(
    builder,
    lanes,
    sources.map((source) => load(add(source.get, entry.get))),
  );

  /** Skipped while every lane has the row that it had a step before, as is usual for a mask. */
  function fetch(lookup: number): Code {
    const rowOf = (lane: number, back: number): Code =>
      loadInt(add(cursor.get, multiply(laneStride.get, int(lane)), int(-back)));
    const changed = listOf(count, (lane) => op("i32.xor", rowOf(lane, 0), rowOf(lane, 4 * rows))).reduce(
      (a, b) => op("i32.or", a, b),
      op("i32.eq", step.get, first.get),
    );
    return [
      row.set(int(0)),
      doWhile(
        [
          cursor.set(add(field(lookup, 0), multiply(add(multiply(step.get, int(rows)), row.get), int(4)))),
          when(
            changed,
            sources.map((source, lane) => source.set(add(rowOf(lane, 0), multiply(laneShift.get, int(lane))))),
            entry.set(int(0)),
            stop.set(multiply(field(lookup, 1), int(bytes))),
            vectorsAt.set(add(field(lookup, 2), multiply(row.get, int(16)))),
            doWhile(
              [
                square.code,
                square.vectors.map((vector, k) => store(vectorsAt.get, 16 * rows * k, vector.get)),
                advance(vectorsAt, int(16 * rows * count)),
                advance(entry, int(16)),
              ],
              less(entry.get, stop.get),
            ),
          ),
          advance(row, int(1)),
        ],
        less(row.get, int(rows)),
      ),
    ];
  }

  /** Terms with the same weight are summed first, and multiplied by it once. */
  function sumInto(target: number, y: number): Code | undefined {
    const looked = (lookup: number): Code =>
      load(isIndirect(lookup) ? named(`vectors ${lookup}`, "i32").get : pointerOf(lookup).get, 16 * y);
    const groups = new Map<string, KernelTerm[]>();
    for (const term of terms.filter((each) => each.target === target).sort((a, b) => waitOf(a) - waitOf(b))) {
      const weight = [term.constant ?? "", term.table ?? "", term.masks].join(";");
      const key = weight === ";;" ? `${groups.size}` : weight;
      groups.set(key, [...(groups.get(key) ?? []), term]);
    }
    const products = [...groups.values()].map((group) => {
      const { constant, table, masks } = group[0];
      let value = group
        .map(({ source, dy, dx }) => (source === NONE ? one : cell(source, y - dy, dx)).get)
        .reduce(lanes.plus);
      if (constant !== undefined) value = lanes.times(value, named(`constant ${constant}`).get);
      if (table !== undefined) value = lanes.times(value, looked(table));
      return {
        value: masks.reduce<Code>((masked, mask) => lanes.mask(masked, looked(mask)), value),
        wait: Math.max(...group.map(waitOf)),
      };
    });
    // What was computed last is joined last, to keep the chain from cell to cell short.
    return products.length > 0
      ? products
          .sort((a, b) => a.wait - b.wait)
          .map(({ value }) => value)
          .reduce(lanes.plus)
      : undefined;
  }

  function waitOf({ source, dy, dx }: KernelTerm): number {
    if (source === NONE || dy > 0) return dx > 0 || source === NONE ? 0 : 1;
    return dx > 0
      ? 3
      : 1 + Math.max(0, ...terms.filter((term) => term.target === source && term.dy + term.dx > 0).map(waitOf));
  }

  const gains = listOf(rows, (y) => sumInto(NONE, y));
  const column = [
    lookups.filter(isIndirect).map((lookup) => named(`vectors ${lookup}`, "i32").set(loadInt(pointerOf(lookup).get))),
    frame.above.map(({ nonterminal, depth }, k) => cell(nonterminal, -depth, 0).set(load(cursor.get, 16 * k))),
    listOf(rows, (y) => [
      order.map((nonterminal, k) => [
        cell(nonterminal, y, 0).set(sumInto(nonterminal, y) ?? zero.get),
        mode === "keep" ? store(kept.get, 16 * (y * order.length + k), cell(nonterminal, y, 0).get) : [],
      ]),
      gains[y] ? goal.set(lanes.plus(goal.get, gains[y])) : [],
    ]),
    frame.above.map(({ nonterminal, depth }, k) => store(cursor.get, 16 * k, cell(nonterminal, rows - depth, 0).get)),
    behind.map(({ nonterminal, row: y, dx }) => cell(nonterminal, y, dx).set(cell(nonterminal, y, dx - 1).get)),
    lookups.map((lookup) => advance(pointerOf(lookup), int(isIndirect(lookup) ? 4 : 16 * rows))),
    mode === "keep" ? advance(kept, int(16 * rows * order.length)) : [],
    advance(cursor, int(16 * Math.max(1, frame.above.length))),
  ];

  // The side holds, for each pass, what enters lane 0; what leaves the last lane takes its place.
  const sideAt = (back: number): Code =>
    entry.set(add(side.get, multiply(add(step.get, int(-back)), int(bytes * behind.length))));
  const handOver = (k: number): Code =>
    loadLane(
      bytes,
      entry.get,
      bytes * k,
      shuffle(zero.get, fixed(header.behind + 16 * k), (byte) => byte + 16 - bytes),
      0,
    );
  const pass = [
    lookups.map(fetch),
    zero.set(fixed(header.zero)),
    one.set(fixed(header.one)),
    goal.set(fixed(header.goal)),
    constants.map((constant) => named(`constant ${constant}`).set(fixed(header.constants + 16 * constant))),
    coupled ? sideAt(0) : [],
    behind.map(({ nonterminal, row: y, dx }, k) => cell(nonterminal, y, dx).set(coupled ? handOver(k) : zero.get)),
    lookups.map((lookup) => pointerOf(lookup).set(field(lookup, isIndirect(lookup) ? 3 : 2))),
    cursor.set(above.get),
    stop.set(add(above.get, multiply(columns.get, int(16 * Math.max(1, frame.above.length))))),
    doWhile(column, less(cursor.get, stop.get)),
    store(int(0), header.goal, goal.get),
    coupled ? sideAt(count - 1) : [],
    (coupled ? behind : []).map(({ nonterminal, row: y, dx }, k) => [
      store(int(0), header.behind + 16 * k, cell(nonterminal, y, dx).get),
      storeLane(bytes, entry.get, bytes * k, cell(nonterminal, y, dx).get, count - 1),
    ]),
    advance(step, int(1)),
  ];
  return moduleFor(lanes, builder.finish(step.set(first.get), doWhile(pass, less(step.get, end.get))));
}
