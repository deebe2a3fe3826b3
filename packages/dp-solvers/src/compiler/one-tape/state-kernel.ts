// The SIMD loop for a small chain on a single input, where a row is one value. It goes across the states instead: two
// unknowns of a level share a vector, and the whole stage is straight-line code.
//
// Its program has four words for each pair of terms: their two weights, or the addresses of their two tables.
import { listOf } from "../../basics.ts";
import {
  add,
  type Code,
  FunctionBuilder,
  int,
  load,
  loadInt,
  loadLane,
  loadSplat,
  store,
  storeLane,
} from "../wasm/encode.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { bankAt, CLASSES, RING, stageLoop } from "./stage-loop.ts";

export interface Operand {
  readonly bank: number;
  readonly offset: number;
}

export interface PairedTerms {
  readonly sources: readonly [Operand, Operand];
  /** The offsets of the two terms' classes, unless both weights are constant. */
  readonly classes?: readonly [number, number];
}

/** Two neighbouring unknowns, or one alone, which then fills both lanes. */
export interface Pack {
  readonly offset: number;
  readonly alone: boolean;
  readonly terms: readonly PairedTerms[];
}

function balanced(values: readonly Code[], plus: Lanes["plus"]): Code {
  const half = values.length >> 1;
  return half === 0 ? values[0] : plus(balanced(values.slice(0, half), plus), balanced(values.slice(half), plus));
}

export function encodeStateKernel(lanes: Lanes, packs: readonly Pack[], reach: number): Uint8Array<ArrayBuffer> {
  const builder = new FunctionBuilder(
    listOf(4, () => "i32"),
    ["i32"],
  );
  const [program] = builder.parameters;
  const banks = listOf(RING + reach + 1, () => builder.local("i32"));
  const sum = builder.local("v128");
  const loop = stageLoop(builder, lanes, reach);
  let entry = 0;

  function product({ sources: [a, b], classes }: PairedTerms): Code {
    const at = 16 * entry++;
    const first = loadSplat(8, banks[a.bank].get, a.offset);
    const values =
      a.bank === b.bank && a.offset === b.offset ? first : loadLane(8, banks[b.bank].get, b.offset, first, 1);
    if (!classes) return lanes.times(values, load(program.get, at));
    const address = (lane: number): Code =>
      add(loadInt(program.get, at + 4 * lane), loadInt(banks[CLASSES].get, classes[lane]));
    return lanes.times(values, loadLane(8, address(1), 0, loadSplat(8, address(0)), 1));
  }

  return loop.finish([
    banks.map((bank, k) => bank.set(loadInt(int(0), bankAt(k)))),
    packs.map(({ offset, alone, terms }) => [
      sum.set(terms.length > 0 ? balanced(terms.map(product), lanes.plus) : loop.zero),
      alone ? storeLane(8, banks[RING].get, offset, sum.get, 0) : store(banks[RING].get, offset, sum.get),
      loop.watch(sum.get),
    ]),
  ]);
}
