// Generates the SIMD loop for a stencil. A pass is a few rows of cells, and one step of the kernel runs a pass from left
// to right. Each lane has columns of its own, so the inner loop moves nothing between lanes.
//
// In a batch the lanes are separate problems. For one table they form a wavefront: each lane fills its own block of
// columns, and runs one pass behind its left neighbour, whose results it needs.
//
//             lane 0    lane 1    lane 2    lane 3
//   pass 0  |  done   |  done   |  done   |  now →  |
//   pass 1  |  done   |  done   |  now →  |         |
//   pass 2  |  done   |  now →  |         |         |
//   pass 3  |  now →  |         |         |         |
//
// The cells to the left of the current column stay in registers, and the rows above the pass stay in memory. Between
// steps, each lane hands its last columns to its right neighbour.

import { listOf } from "../../runtime/basics.ts";
import type { Side } from "../analysis/formula.ts";
import { rangeWatch } from "../shared/range-watch.ts";
import type { Local } from "../wasm/encode.ts";
import {
  add,
  advance,
  type Code,
  doWhile,
  int,
  less,
  load,
  loadInt,
  loadLane,
  multiply,
  op,
  shuffle,
  store,
  storeLane,
  VECTOR_BYTES,
  WORD_BYTES,
} from "../wasm/encode.ts";
import { moduleFor, scaled } from "../wasm/lanes.ts";
import type { LookupWord } from "./header.ts";
import { lookupWordAt } from "./header.ts";
import { formulaCode } from "./kernel-formula.ts";
import type { KernelShape } from "./kernel-shape.ts";
import { kernelBuilder, readBy } from "./kernel-shape.ts";
import type { CellOperands } from "./kernel-sums.ts";
import { summer } from "./kernel-sums.ts";
import { weightFetcher } from "./kernel-weights.ts";
import { NONE } from "./stencil.ts";

export function encodeKernel(shape: KernelShape): Uint8Array<ArrayBuffer> {
  const { lanes, frame, order, transitions, header, mode, kept } = shape;
  const { rows, above, behind } = frame;
  const { builder, parameters } = kernelBuilder();
  const [step, cursor, rowEnd, sideEntry] = listOf(4, () => builder.local("i32"));
  const [zero, one, goal] = listOf(3, () => builder.local("v128"));
  const isWavefront = mode === "tile";
  const columnBytes = VECTOR_BYTES * Math.max(1, above.length);
  const fixed = (address: number): Code => load(int(0), address);

  const locals = new Map<string, Local>();
  const named = (name: string, type: "i32" | "v128"): Local =>
    locals.get(name) ?? (locals.set(name, builder.local(type)).get(name) as Local);
  /** A nonterminal in row `y` of the pass, `dx` columns back. */
  const cell = (nonterminal: number, y: number, dx: number): Local => named(`${nonterminal} ${y} ${dx}`, "v128");
  /** Moves along a lookup's columns. */
  const pointerOf = (lookup: number): Local => named(`pointer ${lookup}`, "i32");
  const isByClass = (lookup: number): boolean => mode === "shared" && shape.lookups[lookup].kind === "table";
  const sideOf = (lookup: number): Side | undefined => {
    const own = shape.lookups[lookup];
    return own.kind === "feature" ? own.feature.side : undefined;
  };
  /** A feature in row `y` of the pass, or in the current column. */
  const featureOf = (lookup: number, y: number): Local =>
    named(`feature ${lookup} ${sideOf(lookup) === 0 ? y : ""}`, "v128");
  /** The address of a lookup's vectors for the current column. */
  const vectorsOf = (lookup: number): Local =>
    isByClass(lookup) ? named(`vectors ${lookup}`, "i32") : pointerOf(lookup);

  const inMemory = [
    ...new Set(
      transitions.flatMap(({ table, masks }) =>
        table === undefined ? masks : [...readBy(shape.lookups, table), ...masks],
      ),
    ),
  ];
  const [transposed, ofRows, ofColumns] = [undefined, 0, 1].map((side) =>
    inMemory.filter((lookup) => sideOf(lookup) === side),
  );
  const lookups = [...transposed, ...ofColumns];
  /** What stays the same for a whole step is loaded before it, as the cells come to ask for it. */
  const preloads = new Map<Local, Code>();
  function preloaded(name: string, code: Code): Code {
    const local = named(name, "v128");
    preloads.set(local, local.set(code));
    return local.get;
  }
  const constantAt = (number: number): Code => fixed(header.constants + VECTOR_BYTES * number);
  const constantOf = (number: number): Code => preloaded(`constant ${number}`, constantAt(number));
  const wordOf = (lookup: number, word: LookupWord): Code => loadInt(int(0), lookupWordAt(header, lookup, word));
  const sumInto = summer(shape);
  const watch = lanes === scaled ? undefined : rangeWatch(builder, lanes);

  function cellCode(y: number): Code {
    const operands: CellOperands = {
      source: ({ source, dy, dx }) => (source === NONE ? one : cell(source, y - dy, dx)).get,
      constant: constantOf,
      lookup(number) {
        const lookup = shape.lookups[number];
        if (lookup.kind !== "formula") return load(vectorsOf(number).get, VECTOR_BYTES * y);
        return formulaCode(lookup.formula, lanes, builder, {
          constant: constantOf,
          difference: (a, b) => preloaded(`difference ${a} ${b}`, op("v128.xor", constantAt(a), constantAt(b))),
          feature: (feature) => featureOf(feature, y).get,
        });
      },
    };
    const ending = sumInto(NONE, operands);
    return [
      order.map((nonterminal) => [
        cell(nonterminal, y, 0).set(sumInto(nonterminal, operands) ?? zero.get),
        watch?.see(cell(nonterminal, y, 0).get) ?? [],
      ]),
      kept.map((nonterminal, k) =>
        store(parameters.kept.get, VECTOR_BYTES * (y * kept.length + k), cell(nonterminal, y, 0).get),
      ),
      ending ? goal.set(lanes.plus(goal.get, ending)) : [],
    ];
  }

  const oneColumn = [
    lookups.filter(isByClass).map((lookup) => vectorsOf(lookup).set(loadInt(pointerOf(lookup).get))),
    ofColumns.map((lookup) => featureOf(lookup, 0).set(load(pointerOf(lookup).get))),
    above.map(({ nonterminal, depth }, k) => cell(nonterminal, -depth, 0).set(load(cursor.get, VECTOR_BYTES * k))),
    listOf(rows, cellCode),
    above.map(({ nonterminal, depth }, k) =>
      store(cursor.get, VECTOR_BYTES * k, cell(nonterminal, rows - depth, 0).get),
    ),
    behind.map(({ nonterminal, row, dx }) => cell(nonterminal, row, dx).set(cell(nonterminal, row, dx - 1).get)),
    transposed.map((lookup) => advance(pointerOf(lookup), int(isByClass(lookup) ? WORD_BYTES : VECTOR_BYTES * rows))),
    ofColumns.map((lookup) => advance(pointerOf(lookup), int(VECTOR_BYTES))),
    kept.length > 0 ? advance(parameters.kept, int(VECTOR_BYTES * rows * kept.length)) : [],
    advance(cursor, int(columnBytes)),
  ];

  /** Points at the side's values for the pass that a lane is on. */
  const findSideOf = (lane: number): Code =>
    sideEntry.set(add(parameters.side.get, multiply(add(step.get, int(-lane)), int(lanes.bytes * behind.length))));
  const movedUpALane = (vector: Code): Code => shuffle(zero.get, vector, (byte) => byte + VECTOR_BYTES - lanes.bytes);
  const takeOver = (): Code => [
    findSideOf(0),
    behind.map(({ nonterminal, row, dx }, k) => {
      const fromNeighbours = movedUpALane(fixed(header.behind + VECTOR_BYTES * k));
      return cell(nonterminal, row, dx).set(loadLane(lanes.bytes, sideEntry.get, lanes.bytes * k, fromNeighbours, 0));
    }),
  ];
  const handOn = (): Code => [
    findSideOf(lanes.count - 1),
    behind.map(({ nonterminal, row, dx }, k) => [
      store(int(0), header.behind + VECTOR_BYTES * k, cell(nonterminal, row, dx).get),
      storeLane(lanes.bytes, sideEntry.get, lanes.bytes * k, cell(nonterminal, row, dx).get, lanes.count - 1),
    ]),
  ];

  const oneStep = [
    transposed.length > 0 ? transposed.map(weightFetcher(builder, shape, parameters, step)) : [],
    ofRows.map((lookup) => {
      const first = add(wordOf(lookup, "rows"), multiply(step.get, wordOf(lookup, "stepStride")));
      return listOf(rows, (y) =>
        featureOf(lookup, y).set(load(add(first, multiply(int(y), wordOf(lookup, "rowStride"))))),
      );
    }),
    zero.set(fixed(header.zero)),
    one.set(fixed(header.one)),
    goal.set(fixed(header.goal)),
    [...preloads.values()],
    isWavefront ? takeOver() : behind.map(({ nonterminal, row, dx }) => cell(nonterminal, row, dx).set(zero.get)),
    lookups.map((lookup) => pointerOf(lookup).set(wordOf(lookup, isByClass(lookup) ? "columns" : "vectors"))),
    cursor.set(parameters.above.get),
    rowEnd.set(add(parameters.above.get, multiply(parameters.columns.get, int(columnBytes)))),
    doWhile(oneColumn, less(cursor.get, rowEnd.get)),
    store(int(0), header.goal, goal.get),
    isWavefront ? handOn() : [],
    advance(step, int(1)),
  ];
  const steps = doWhile(oneStep, less(step.get, parameters.endStep.get));
  return moduleFor(
    lanes,
    builder.finish(step.set(parameters.firstStep.get), watch?.start ?? [], steps, watch?.save ?? []),
  );
}
