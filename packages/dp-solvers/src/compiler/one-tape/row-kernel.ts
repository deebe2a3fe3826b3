// The SIMD kernel for equations over rows. It is a vectorised interpreter. A grammar may have thousands of rules, but
// its equations come in only a few shapes, so the kernel has one loop for each shape and reads the equations from a
// program in memory (instructions.ts). An instruction is decoded once, and then runs along a whole row:
//
//   source row    | v0 v1 v2 v3 | v4 v5 v6 v7 | …       one chunk of vectors at a time
//   weights       | w  w  w  w  | w  w  w  w  | …       a constant, or gathered lane by lane from a table
//   result row    |  Σ v × w    |  Σ v × w    | …
import { listOf } from "../../runtime/basics.ts";
import {
  add,
  advance,
  type Code,
  doWhile,
  either,
  type FunctionBuilder,
  int,
  type Local,
  less,
  load,
  loadInt,
  loadLane,
  loadSplat,
  multiply,
  op,
  repeatWhile,
  store,
  VECTOR_BYTES,
  WORD_BYTES,
  when,
} from "../wasm/encode.ts";
import type { Lanes } from "../wasm/lanes.ts";
import {
  CONSTANT,
  FACTOR,
  HEAD,
  ONE,
  OPERAND,
  PARTIAL,
  QUAD_BYTES,
  QUAD_WORDS,
  SPLIT,
  SPLIT_QUADS,
  SPLIT_WORDS,
  TABLE,
} from "./instructions.ts";
import { bankAt, CLASSES, type StageLoop, stageLoop } from "./stage-loop.ts";

/** Rows hold a whole number of this many vectors, or else a single one. */
export const CHUNK = 4;
/** Cuts taken in one pass along the row: enough to pay for storing the sums, few enough for the prefetcher to follow. */
const CUTS = 8;

interface Context {
  readonly builder: FunctionBuilder;
  readonly lanes: Lanes;
  readonly loop: StageLoop;
  readonly vectors: number;
  readonly instruction: Local;
}

const minus = (a: Code, b: Code): Code => op("i32.sub", a, b);
const lesser = (a: Code, b: Code): Code => op("select", a, b, less(a, b));
const greater = (a: Code, b: Code): Code => op("select", a, b, less(b, a));

/** A word of the current instruction. */
const word = ({ instruction }: Context, place: number): Code => loadInt(instruction.get, WORD_BYTES * place);
/** The address that two words give: where a bank is now, and an offset from there. */
const addressAt = (context: Context, place: number): Code =>
  add(loadInt(word(context, place)), word(context, place + 1));

interface OperandCode {
  /** Decodes the operand, before the loop along the row. */
  readonly prepare: Code;
  value(vector: number): Code;
  weighed(value: Code, vector: number): Code;
  /** Moves on by a chunk. */
  readonly next: Code;
}

/** `at` is the place in the row, in bytes. */
function operandCode(context: Context, kind: string, place: number, at: Local): OperandCode {
  const { builder, lanes, vectors, instruction } = context;
  const { bytes, count } = lanes;
  const [source, table, classes] = listOf(3, () => builder.local("i32"));
  const weight = builder.local("v128");
  const quad = QUAD_WORDS * (1 + place);
  const entry = (vector: number, lane: number): Code =>
    add(table.get, loadInt(classes.get, WORD_BYTES * (vector * count + lane)));
  const gathered = (vector: number): Code =>
    listOf(count - 1, (lane) => lane + 1).reduce<Code>(
      (into, lane) => loadLane(bytes, entry(vector, lane), 0, into, lane),
      loadSplat(bytes, entry(vector, 0)),
    );
  const prepareWeight: Record<string, Code> = {
    [ONE]: [],
    [CONSTANT]: weight.set(loadSplat(bytes, instruction.get, WORD_BYTES * (quad + OPERAND.weight))),
    [TABLE]: [
      table.set(word(context, quad + OPERAND.table)),
      classes.set(add(loadInt(int(0), bankAt(CLASSES)), word(context, quad + OPERAND.classes))),
    ],
  };
  return {
    prepare: [source.set(addressAt(context, quad + OPERAND.source)), prepareWeight[kind]],
    value: (vector) => load(add(source.get, at.get), VECTOR_BYTES * vector),
    weighed: (value, vector) =>
      kind === ONE ? value : lanes.times(value, kind === TABLE ? gathered(vector) : weight.get),
    next: kind === TABLE ? advance(classes, int(WORD_BYTES * count * vectors)) : [],
  };
}

function sumCode(context: Context, shape: string): Code {
  const { builder, lanes, loop, vectors, instruction } = context;
  const [out, at] = listOf(2, () => builder.local("i32"));
  const sum = builder.local("v128");
  const kinds = [...shape.replace(PARTIAL, "").replace(FACTOR, "")];
  const operands = kinds.map((kind, place) => operandCode(context, kind, place, at));
  const factor = shape.endsWith(FACTOR) ? operands.at(-1) : undefined;
  function total(vector: number): Code {
    const products = operands
      .filter((each) => each !== factor)
      .map(({ value, weighed }) => weighed(value(vector), vector));
    return products.length > 0 ? products.reduce(lanes.plus) : loop.zero;
  }
  const chunk = listOf(vectors, (vector) => [
    sum.set(factor ? factor.weighed(total(vector), vector) : total(vector)),
    store(add(out.get, at.get), VECTOR_BYTES * vector, sum.get),
    shape.endsWith(PARTIAL) ? [] : loop.watch(sum.get),
  ]);
  return [
    out.set(addressAt(context, HEAD.out)),
    operands.map(({ prepare }) => prepare),
    at.set(int(0)),
    doWhile(
      [chunk, operands.map(({ next }) => next), advance(at, int(VECTOR_BYTES * vectors))],
      less(at.get, loop.width.get),
    ),
    advance(instruction, int(QUAD_BYTES * (1 + operands.length))),
  ];
}

/** Cut `c` multiplies row `c` of the left table by row `stage - c` of the right one, moved left by `c` places. */
function splitCode(context: Context): Code {
  const { builder, lanes, loop, vectors, instruction } = context;
  const { stage } = loop;
  const [out, at, row, left, right, cut, lastCut, count] = listOf(8, () => builder.local("i32"));
  const sums = listOf(vectors, () => builder.local("v128"));
  const field = (name: keyof typeof SPLIT_WORDS): Code => word(context, SPLIT_WORDS[name]);
  const forChunks = (...body: Code[]): Code => [
    at.set(int(0)),
    doWhile([body, advance(at, int(VECTOR_BYTES * vectors))], less(at.get, loop.width.get)),
  ];
  const oneCut = [
    sums.map((sum, k) =>
      sum.set(lanes.plus(sum.get, lanes.times(load(left.get, VECTOR_BYTES * k), load(right.get, VECTOR_BYTES * k)))),
    ),
    advance(left, row.get),
    advance(right, minus(int(lanes.bytes), row.get)),
    advance(count, int(-1)),
  ];
  return [
    out.set(addressAt(context, HEAD.out)),
    row.set(word(context, HEAD.rowBytes)),
    cut.set(greater(field("leftMin"), minus(stage.get, field("rightMax")))),
    lastCut.set(lesser(field("leftMax"), minus(stage.get, field("rightMin")))),
    forChunks(sums.map((_, k) => store(add(out.get, at.get), VECTOR_BYTES * k, loop.zero))),
    repeatWhile(
      less(cut.get, add(lastCut.get, int(1))),
      forChunks(
        sums.map((sum, k) => sum.set(load(add(out.get, at.get), VECTOR_BYTES * k))),
        left.set(add(field("leftTable"), multiply(cut.get, row.get), at.get)),
        right.set(
          add(
            field("rightTable"),
            multiply(minus(stage.get, cut.get), row.get),
            multiply(cut.get, int(lanes.bytes)),
            at.get,
          ),
        ),
        count.set(lesser(int(CUTS), add(minus(lastCut.get, cut.get), int(1)))),
        doWhile(oneCut, count.get),
        sums.map((sum, k) => store(add(out.get, at.get), VECTOR_BYTES * k, sum.get)),
        when(
          less(lastCut.get, add(cut.get, int(CUTS))),
          sums.map((sum) => loop.watch(sum.get)),
        ),
      ),
      advance(cut, int(CUTS)),
    ),
    advance(instruction, int(QUAD_BYTES * SPLIT_QUADS)),
  ];
}

/** An instruction names its shape by its place in `shapes`. */
export function encodeRowKernel(
  lanes: Lanes,
  shapes: readonly string[],
  vectors: number,
  reach: number,
): Uint8Array<ArrayBuffer> {
  const loop = stageLoop(lanes, reach);
  const { builder } = loop;
  const [instruction, remaining, shape] = listOf(3, () => builder.local("i32"));
  const context = { builder, lanes, loop, vectors, instruction };
  /** A binary search among the shapes. */
  function dispatch(from: number, to: number): Code {
    if (to - from < 2) return shapes[from] === SPLIT ? splitCode(context) : sumCode(context, shapes[from] ?? "");
    const middle = (from + to) >> 1;
    return either(less(shape.get, int(middle)), dispatch(from, middle), dispatch(middle, to));
  }
  return loop.finish([
    remaining.set(loadInt(loop.program.get)),
    instruction.set(add(loop.program.get, int(QUAD_BYTES))),
    repeatWhile(
      remaining.get,
      shape.set(word(context, HEAD.shape)),
      dispatch(0, shapes.length),
      advance(remaining, int(-1)),
    ),
  ]);
}
