// The SIMD loop for a small chain on a single input, where a row is one value. It goes across the states instead: two
// unknowns of a level share a vector, and the whole stage is straight-line code.
//
// Its program has four words for each pair of summands: their two weights, or the addresses of their two tables.
import { listOf } from "../../runtime/basics.ts";
import {
  add,
  type Code,
  int,
  load,
  loadInt,
  loadLane,
  loadSplat,
  store,
  storeLane,
  WORD_BYTES,
} from "../wasm/encode.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { QUAD_BYTES } from "./instructions.ts";
import { bankAt, CLASSES, RING, stageLoop } from "./stage-loop.ts";
import type { Operand } from "./stage-memory.ts";

export interface PairedSummands {
  readonly sources: readonly [Operand, Operand];
  /** The offsets of the two summands' classes, unless both weights are constant. */
  readonly classes?: readonly [number, number];
}

/** Two neighbouring unknowns, or one alone, which then fills both lanes. */
export interface Pack {
  readonly offset: number;
  readonly alone: boolean;
  readonly summands: readonly PairedSummands[];
}

function balanced(values: readonly Code[], plus: Lanes["plus"]): Code {
  const half = values.length >> 1;
  return half === 0 ? values[0] : plus(balanced(values.slice(0, half), plus), balanced(values.slice(half), plus));
}

export function encodeStateKernel(lanes: Lanes, packs: readonly Pack[], reach: number): Uint8Array<ArrayBuffer> {
  const loop = stageLoop(lanes, reach);
  const { builder, program } = loop;
  const banks = listOf(RING + reach + 1, () => builder.local("i32"));
  const sum = builder.local("v128");
  let entry = 0;

  function product({ sources: [a, b], classes }: PairedSummands): Code {
    const at = QUAD_BYTES * entry++;
    const first = loadSplat(8, banks[a.bank].get, a.offset);
    const values =
      a.bank === b.bank && a.offset === b.offset ? first : loadLane(8, banks[b.bank].get, b.offset, first, 1);
    if (!classes) return lanes.times(values, load(program.get, at));
    const address = (lane: number): Code =>
      add(loadInt(program.get, at + WORD_BYTES * lane), loadInt(banks[CLASSES].get, classes[lane]));
    return lanes.times(values, loadLane(8, address(1), 0, loadSplat(8, address(0)), 1));
  }

  return loop.finish([
    banks.map((bank, k) => bank.set(loadInt(int(0), bankAt(k)))),
    packs.map(({ offset, alone, summands }) => [
      sum.set(summands.length > 0 ? balanced(summands.map(product), lanes.plus) : loop.zero),
      alone ? storeLane(8, banks[RING].get, offset, sum.get, 0) : store(banks[RING].get, offset, sum.get),
      loop.watch(sum.get),
    ]),
  ]);
}
