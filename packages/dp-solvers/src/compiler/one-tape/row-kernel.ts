// The SIMD loops for equations over rows. A grammar may have thousands of rules but has only a few shapes of equation,
// so there is one loop a shape, and the equations come as a program in memory. An instruction is read once a row.
//
// A program is a count of instructions and then, in units of four words:
//   sum     shape, 0, bank, offset; then for each operand
//           bank, offset, weight (8 bytes) | bank, offset, table, offset of its classes
//   split   shape, bytes a row, bank, offset; left table, right table, 0, 0; the least and greatest size of each part
import { listOf } from "../../basics.ts";
import {
  add,
  advance,
  type Code,
  doWhile,
  either,
  FunctionBuilder,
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
  when,
} from "../wasm/encode.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { bankAt, CLASSES, type StageLoop, stageLoop } from "./stage-loop.ts";

/**
 * A sum's shape has a letter for the weight of each operand. It ends in `PARTIAL` if another instruction adds to it, or
 * in `FACTOR` if the last operand is only a weight, which multiplies the sum.
 */
export const [ONE, CONSTANT, TABLE, PARTIAL, FACTOR, SPLIT] = ["1", "c", "t", "+", "*", "split"];
/** As many operands as leave their addresses and weights in registers. */
export const MOST_OPERANDS = 6;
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
const word = ({ instruction }: Context, k: number): Code => loadInt(instruction.get, 4 * k);
const operand = (context: Context, k: number): Code => add(loadInt(word(context, k)), word(context, k + 1));

function sumCode(context: Context, shape: string): Code {
  const { builder, lanes, loop, vectors, instruction } = context;
  const { bytes, count } = lanes;
  const width = builder.parameters[3];
  const [out, at] = listOf(2, () => builder.local("i32"));
  const sum = builder.local("v128");
  const operands = [...shape.replace(PARTIAL, "").replace(FACTOR, "")].map((kind, place) => {
    const [source, table, classes] = listOf(3, () => builder.local("i32"));
    const weight = builder.local("v128");
    const first = 4 * (place + 1);
    const entry = (vector: number, lane: number): Code =>
      add(table.get, loadInt(classes.get, 4 * (vector * count + lane)));
    const gathered = (vector: number): Code =>
      listOf(count - 1, (lane) => lane + 1).reduce<Code>(
        (into, lane) => loadLane(bytes, entry(vector, lane), 0, into, lane),
        loadSplat(bytes, entry(vector, 0)),
      );
    return {
      prepare: [
        source.set(operand(context, first)),
        kind === CONSTANT ? weight.set(loadSplat(bytes, instruction.get, 4 * first + 8)) : [],
        kind === TABLE
          ? [
              table.set(word(context, first + 2)),
              classes.set(add(loadInt(int(0), bankAt(CLASSES)), word(context, first + 3))),
            ]
          : [],
      ],
      value: (vector: number): Code => load(add(source.get, at.get), 16 * vector),
      weighed(value: Code, vector: number): Code {
        return kind === ONE ? value : lanes.times(value, kind === TABLE ? gathered(vector) : weight.get);
      },
      next: kind === TABLE ? advance(classes, int(4 * count * vectors)) : [],
    };
  });
  const factor = shape.endsWith(FACTOR) ? operands.at(-1) : undefined;
  function total(vector: number): Code {
    const products = operands
      .filter((each) => each !== factor)
      .map(({ value, weighed }) => weighed(value(vector), vector));
    return products.length > 0 ? products.reduce(lanes.plus) : loop.zero;
  }
  const chunk = listOf(vectors, (vector) => [
    sum.set(factor ? factor.weighed(total(vector), vector) : total(vector)),
    store(add(out.get, at.get), 16 * vector, sum.get),
    shape.endsWith(PARTIAL) ? [] : loop.watch(sum.get),
  ]);
  return [
    out.set(operand(context, 2)),
    operands.map(({ prepare }) => prepare),
    at.set(int(0)),
    doWhile([chunk, operands.map(({ next }) => next), advance(at, int(16 * vectors))], less(at.get, width.get)),
    advance(instruction, int(16 * (1 + operands.length))),
  ];
}

function splitCode(context: Context): Code {
  const { builder, lanes, loop, vectors, instruction } = context;
  const [, stage, , width] = builder.parameters;
  const [out, at, row, left, right, cut, lastCut, count] = listOf(8, () => builder.local("i32"));
  const sums = listOf(vectors, () => builder.local("v128"));
  const pick = (a: Code, b: Code, least: boolean): Code => op("select", a, b, least ? less(a, b) : less(b, a));
  const forChunks = (...body: Code[]): Code => [
    at.set(int(0)),
    doWhile([body, advance(at, int(16 * vectors))], less(at.get, width.get)),
  ];
  const oneCut = [
    sums.map((sum, k) => sum.set(lanes.plus(sum.get, lanes.times(load(left.get, 16 * k), load(right.get, 16 * k))))),
    advance(left, row.get),
    advance(right, minus(int(lanes.bytes), row.get)),
    advance(count, int(-1)),
  ];
  return [
    out.set(operand(context, 2)),
    row.set(word(context, 1)),
    cut.set(pick(word(context, 8), minus(stage.get, word(context, 11)), false)),
    lastCut.set(pick(word(context, 9), minus(stage.get, word(context, 10)), true)),
    forChunks(sums.map((_, k) => store(add(out.get, at.get), 16 * k, loop.zero))),
    repeatWhile(
      less(cut.get, add(lastCut.get, int(1))),
      forChunks(
        sums.map((sum, k) => sum.set(load(add(out.get, at.get), 16 * k))),
        left.set(add(word(context, 4), multiply(cut.get, row.get), at.get)),
        right.set(
          add(
            word(context, 5),
            multiply(minus(stage.get, cut.get), row.get),
            multiply(cut.get, int(lanes.bytes)),
            at.get,
          ),
        ),
        count.set(pick(int(CUTS), add(minus(lastCut.get, cut.get), int(1)), true)),
        doWhile(oneCut, count.get),
        sums.map((sum, k) => store(add(out.get, at.get), 16 * k, sum.get)),
        when(
          less(lastCut.get, add(cut.get, int(CUTS))),
          sums.map((sum) => loop.watch(sum.get)),
        ),
      ),
      advance(cut, int(CUTS)),
    ),
    advance(instruction, int(48)),
  ];
}

/** An instruction names its shape by its place in `shapes`. */
export function encodeRowKernel(
  lanes: Lanes,
  shapes: readonly string[],
  vectors: number,
  reach: number,
): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(
    listOf(4, () => "i32"),
    ["i32"],
  );
  const [program] = builder.parameters;
  const [instruction, remaining, shape] = listOf(3, () => builder.local("i32"));
  const context = { builder, lanes, loop: stageLoop(builder, lanes, reach), vectors, instruction };
  function dispatch(from: number, to: number): Code {
    if (to - from < 2) return shapes[from] === SPLIT ? splitCode(context) : sumCode(context, shapes[from] ?? "");
    const middle = (from + to) >> 1;
    return either(less(shape.get, int(middle)), dispatch(from, middle), dispatch(middle, to));
  }
  return context.loop.finish([
    remaining.set(loadInt(program.get)),
    instruction.set(add(program.get, int(16))),
    repeatWhile(remaining.get, shape.set(word(context, 0)), dispatch(0, shapes.length), advance(remaining, int(-1))),
  ]);
}
