// The outside pass of a context-free grammar whose weights are logarithms (Lari and Young 1990). It goes from the longest
// subwords to the shortest, and each equation hands the outside values of its row down to the rows that it reads. Nearly all
// the work is in the splits, where each cut is two products along a row:
//
//   around L[c][i]          +=  around X[d][i] × R[d - c][i + c]
//   around R[d - c][i + c]  +=  around X[d][i] × L[c][i]
//
// The values are plain numbers here. The goal tells by what factor a value grows with each token, on average. To keep them
// in range, an inside value is divided by that for each token within its span, and an outside value for each token beyond it.
import type { Monitor } from "../../runtime/monitor.ts";
import { holds, meet } from "../../systems/grammar/sizes.ts";
import type { Classes } from "../analysis/classes.ts";
import { progressOver } from "../engine.ts";
import type { Code } from "../wasm/encode.ts";
import {
  add,
  advance,
  doWhile,
  encodeModule,
  FunctionBuilder,
  int,
  less,
  load,
  op,
  store,
  VECTOR_BYTES,
} from "../wasm/encode.ts";
import type { Heap } from "../wasm/heap.ts";
import { withHeap } from "../wasm/heap.ts";
import type { Split, Summand, ValueAt } from "./equations.ts";
import { ONES } from "./equations.ts";
import type { Weighted } from "./weighted.ts";

const DOUBLE = Float64Array.BYTES_PER_ELEMENT;
/** The product of two numbers between this and its inverse is far from the limits of a double. */
const LEAST_SAFE = 2 ** -480;

const isSafe = (value: number): boolean => value > LEAST_SAFE && value < 1 / LEAST_SAFE;
const classAt = ({ count, at }: Classes, place: number): number => (count > 1 ? at[place] : 0);

/** `run(bytes, around, left, right, aroundLeft, aroundRight)` hands a row down through one cut. */
function encodeCut(): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(["i32", "i32", "i32", "i32", "i32", "i32"]);
  const [bytes, around, left, right, aroundLeft, aroundRight] = builder.parameters.map(({ get }) => get);
  const at = builder.local("i32");
  const lanesOf = (row: Code): Code => load(add(row, at.get));
  const handDown = (to: Code, other: Code): Code =>
    store(add(to, at.get), 0, op("f64x2.add", lanesOf(to), op("f64x2.mul", lanesOf(around), lanesOf(other))));
  const step = [handDown(aroundLeft, right), handDown(aroundRight, left), advance(at, int(VECTOR_BYTES))];
  return encodeModule([builder.finish(doWhile(step, less(at.get, bytes)))]);
}

/** Where a table's row starts. Each row ends in a spare 0, which the last vector of an odd row may take. */
const rowStart = (n: number, stage: number): number => stage * (n + 2) - (stage * (stage - 1)) / 2;

class OutsideTables {
  readonly #n: number;
  /** By unknown, where its table starts among the heap's doubles. Only those in a split have one of inside values. */
  readonly #around: number[];
  readonly #inside: number[];
  readonly #doubles: Float64Array;
  /** By the id of a summand. */
  readonly #weights: number[][];

  /** @param rate is the logarithm of the factor for each token. */
  constructor(
    private readonly heap: Heap,
    private readonly weighted: Weighted,
    private readonly rate: number,
  ) {
    const { unknowns, summands } = weighted.equations;
    this.#n = weighted.text.lengthOf(0);
    const table = (): number => heap.allocate(DOUBLE * rowStart(this.#n, this.#n + 1)) / DOUBLE;
    this.#around = unknowns.map(table);
    this.#inside = unknowns.map(({ kept }) => (kept ? table() : 0));
    this.#doubles = heap.doubles.fill(0, this.#around[0], heap.top / DOUBLE);
    this.#weights = summands.map(({ id, back }) =>
      weighted.tables[id].values.map((log) => Math.exp(log - rate * back)),
    );
  }

  /** Takes in the inside values, and tells whether they and the weights are safe to multiply. */
  takeInside(valueAt: ValueAt): boolean {
    const { equations, tables } = this.weighted;
    const n = this.#n;
    for (const [unknown, { kept, size }] of equations.unknowns.entries()) {
      for (let stage = size.min; kept && stage <= Math.min(n, size.max); stage++) {
        const row = this.#inside[unknown] + rowStart(n, stage);
        for (let start = 0; start <= n - stage; start++) {
          const log = valueAt(unknown, stage, start);
          this.#doubles[row + start] = Math.exp(log - this.rate * stage);
          if (log > -Infinity && !isSafe(this.#doubles[row + start])) return false;
        }
      }
    }
    return equations.summands.every(
      ({ id, source }) =>
        source === ONES || this.#weights[id].every((weight, k) => isSafe(weight) || tables[id].values[k] === -Infinity),
    );
  }

  #throughSummand(row: number, stage: number, { id, source, back, shift, pattern }: Summand): void {
    const [doubles, weights] = [this.#doubles, this.#weights[id]];
    const [left, right] = this.weighted.tables[id].classes;
    const target = this.#around[source] + rowStart(this.#n, stage - back) + shift;
    const rightStart = stage - pattern.runs[1].size;
    for (let start = 0; start <= this.#n - stage; start++) {
      const weight = weights[classAt(left, start) * right.count + classAt(right, start + rightStart)];
      doubles[target + start] += doubles[row + start] * weight;
    }
  }

  #throughSplit(row: number, stage: number, { left, right }: Split): void {
    const n = this.#n;
    const { unknowns } = this.weighted.equations;
    const { min, max } = unknowns[right].size;
    const cuts = meet(unknowns[left].size, { min: stage - max, max: stage - min });
    const kernel = this.heap.kernel("outside cut", encodeCut);
    for (let cut = cuts.min; cut <= cuts.max; cut++) {
      const [ofLeft, ofRight] = [rowStart(n, cut), rowStart(n, stage - cut) + cut];
      kernel(
        DOUBLE * (n - stage + 1),
        DOUBLE * row,
        DOUBLE * (this.#inside[left] + ofLeft),
        DOUBLE * (this.#inside[right] + ofRight),
        DOUBLE * (this.#around[left] + ofLeft),
        DOUBLE * (this.#around[right] + ofRight),
      );
    }
  }

  /** Gives false if a value is not safe to multiply. */
  fill(tick: (stages: number) => void): boolean {
    const n = this.#n;
    const { unknowns, order } = this.weighted.equations;
    this.#doubles[this.#around[0] + rowStart(n, n)] = 1;
    for (let stage = n; stage >= 0; stage--) {
      for (const unknown of order.toReversed()) {
        const { summands, split } = unknowns[unknown];
        const row = this.#around[unknown] + rowStart(n, stage);
        const values = this.#doubles.subarray(row, row + n - stage + 1);
        if (!values.every((value) => value === 0 || isSafe(value))) return false;
        if (split) this.#throughSplit(row, stage, split);
        for (const summand of summands)
          if (summand.source !== ONES && summand.back <= stage && holds(summand.stages, stage))
            this.#throughSummand(row, stage, summand);
      }
      tick(1);
    }
    return true;
  }

  readonly valueAt: ValueAt = (unknown, stage, start) =>
    Math.log(this.#doubles[this.#around[unknown] + rowStart(this.#n, stage) + start]) + this.rate * (this.#n - stage);
}

/** Lends the outside values to `use`. It gives false, and does not call that, if they do not fit the memory or the range. */
export function withSubwordOutside(
  weighted: Weighted,
  inside: ValueAt,
  monitor: Monitor,
  use: (outside: ValueAt) => void,
): boolean {
  const n = weighted.text.lengthOf(0);
  const { unknowns } = weighted.equations;
  const tables = unknowns.length + unknowns.filter(({ kept }) => kept).length;
  const rate = inside(0, n, 0) / n;
  // Half of the budget is left for the caller's own table, and for refills of the inside.
  if (!Number.isFinite(rate) || !monitor.budget.fits(2 * DOUBLE * tables * rowStart(n, n + 1))) return false;
  return withHeap(monitor.budget, (heap) => {
    const outside = new OutsideTables(heap, weighted, rate);
    const isFilled = outside.takeInside(inside) && outside.fill(progressOver(monitor, n + 1));
    if (isFilled) use(outside.valueAt);
    return isFilled;
  });
}
