// The SIMD loop for equations over rows. A grammar may have thousands of rules, so they come as a program in memory;
// reading an instruction is paid once for a chunk of several vectors, whose sums stay in registers.
//
// A program is a count of equations and then, in units of four words:
//   sum       constant terms, lookup terms, bank, offset; then for each term
//             bank, offset, weight (8 bytes) | bank, offset, table, offset of its classes
//   split     -1, bytes a row, bank, offset; left table, right table, 0, 0; the least and greatest size of each part
import { listOf } from "../generate.ts";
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
import { bankAt, CLASSES, stageLoop } from "./stage-loop.ts";

/** Cuts taken in one pass along the row: enough to pay for storing the sums, few enough for the prefetcher to follow. */
const CUTS = 8;

export function encodeRowKernel(lanes: Lanes, vectors: number, reach: number): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(
    listOf(4, () => "i32"),
    ["i32"],
  );
  const [program, stage, , width] = builder.parameters;
  const [equation, remaining, out, chunk, entry, constantsEnd, end, source, other, classes, cut, lastCut, count] =
    listOf(13, () => builder.local("i32"));
  const sums = listOf(vectors, () => builder.local("v128"));
  const weight = builder.local("v128");
  const loop = stageLoop(builder, lanes, reach);
  const { bytes } = lanes;
  const word = (at: Local, k: number): Code => loadInt(at.get, 4 * k);
  const operand = (at: Local, k: number): Code => add(loadInt(word(at, k)), word(at, k + 1));
  const minus = (a: Code, b: Code): Code => op("i32.sub", a, b);
  const pick = (a: Code, b: Code, least: boolean): Code => op("select", a, b, least ? less(a, b) : less(b, a));
  const forChunks = (...body: Code[]): Code => [
    chunk.set(int(0)),
    doWhile([body, advance(chunk, int(16 * vectors))], less(chunk.get, width.get)),
  ];
  const storeSums = sums.map((sum, k) => store(add(out.get, chunk.get), 16 * k, sum.get));
  const watchSums = sums.map((sum) => loop.watch(sum.get));

  function term(prepare: Code, weightOf: (k: number) => Code, first: boolean): Code {
    const product = (k: number): Code => lanes.times(load(source.get, 16 * k), weightOf(k));
    return [
      source.set(add(operand(entry, 0), chunk.get)),
      prepare,
      sums.map((sum, k) => sum.set(first ? product(k) : lanes.plus(sum.get, product(k)))),
      advance(entry, int(16)),
    ];
  }
  const constantTerm = (first: boolean): Code =>
    term(weight.set(loadSplat(bytes, entry.get, 8)), () => weight.get, first);

  function gathered(k: number): Code {
    const address = (lane: number): Code => add(other.get, loadInt(classes.get, 4 * (k * lanes.count + lane)));
    return listOf(lanes.count - 1, (lane) => lane + 1).reduce<Code>(
      (into, lane) => loadLane(bytes, address(lane), 0, into, lane),
      loadSplat(bytes, address(0)),
    );
  }
  const classesOfChunk = bytes === 8 ? op("i32.shr_u", chunk.get, int(1)) : multiply(chunk.get, int(4 / bytes));
  const lookupTerm = (first: boolean): Code =>
    term(
      [other.set(word(entry, 2)), classes.set(add(loadInt(int(0), bankAt(CLASSES)), word(entry, 3), classesOfChunk))],
      gathered,
      first,
    );

  const firstEntry = add(equation.get, int(16));
  const sum = [
    constantsEnd.set(add(firstEntry, multiply(word(equation, 0), int(16)))),
    end.set(add(constantsEnd.get, multiply(word(equation, 1), int(16)))),
    forChunks(
      entry.set(firstEntry),
      either(
        less(entry.get, constantsEnd.get),
        constantTerm(true),
        either(
          less(entry.get, end.get),
          lookupTerm(true),
          sums.map((each) => each.set(loop.zero)),
        ),
      ),
      repeatWhile(less(entry.get, constantsEnd.get), constantTerm(false)),
      repeatWhile(less(entry.get, end.get), lookupTerm(false)),
      storeSums,
      watchSums,
    ),
  ];

  const rowBytes = word(equation, 1);
  const split = [
    cut.set(pick(word(equation, 8), minus(stage.get, word(equation, 11)), false)),
    lastCut.set(pick(word(equation, 9), minus(stage.get, word(equation, 10)), true)),
    forChunks(sums.map((_, k) => store(add(out.get, chunk.get), 16 * k, loop.zero))),
    entry.set(rowBytes),
    repeatWhile(
      less(cut.get, add(lastCut.get, int(1))),
      forChunks(
        sums.map((each, k) => each.set(load(add(out.get, chunk.get), 16 * k))),
        source.set(add(word(equation, 4), multiply(cut.get, entry.get), chunk.get)),
        other.set(
          add(
            word(equation, 5),
            multiply(minus(stage.get, cut.get), entry.get),
            multiply(cut.get, int(bytes)),
            chunk.get,
          ),
        ),
        count.set(pick(int(CUTS), add(minus(lastCut.get, cut.get), int(1)), true)),
        doWhile(
          [
            sums.map((each, k) =>
              each.set(lanes.plus(each.get, lanes.times(load(source.get, 16 * k), load(other.get, 16 * k)))),
            ),
            advance(source, entry.get),
            advance(other, minus(int(bytes), entry.get)),
            advance(count, int(-1)),
          ],
          count.get,
        ),
        storeSums,
        when(less(lastCut.get, add(cut.get, int(CUTS))), watchSums),
      ),
      advance(cut, int(CUTS)),
    ),
    end.set(add(equation.get, int(48))),
  ];

  return loop.finish([
    remaining.set(loadInt(program.get)),
    equation.set(add(program.get, int(16))),
    repeatWhile(
      remaining.get,
      out.set(operand(equation, 2)),
      either(less(word(equation, 0), int(0)), split, sum),
      equation.set(end.get),
      advance(remaining, int(-1)),
    ),
  ]);
}
