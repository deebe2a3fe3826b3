// What the one-tape kernels share: the loop over stages, and the banks that operands are addressed from.
//
// A bank is a base address that moves on by itself after each stage. An operand is a bank and a fixed offset, so one
// program serves every stage. stage-memory.ts shows what each bank points into.

import { listOf } from "../../runtime/basics.ts";
import { rangeWatch } from "../shared/range-watch.ts";
import type { Local } from "../wasm/encode.ts";
import {
  add,
  advance,
  type Code,
  doWhile,
  FunctionBuilder,
  int,
  less,
  load,
  loadInt,
  op,
  storeInt,
  VECTOR_BYTES,
  WORD_BYTES,
  when,
} from "../wasm/encode.ts";
import { HEADER } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { moduleFor, scaled } from "../wasm/lanes.ts";
import { QUAD_BYTES } from "./instructions.ts";

export const ZERO_AT: number = HEADER;
/** Set when a watched value has left the safe range. */
export const ALARM_AT: number = HEADER + VECTOR_BYTES;

/** A bank is four words. Its address grows by `step` each stage, and on reaching `end` goes back to `start`. */
const BANK = { address: 0, step: 1, end: 2, start: 3 } as const;
export const bankAt = (bank: number): number => ALARM_AT + VECTOR_BYTES + QUAD_BYTES * bank;
/** The bank for `back` stages ago is `RING + back`. */
export const [FIXED, KEPT, CLASSES, RING] = [0, 1, 2, 3];

/** A kernel in the making. It is called with `program`, the first stage, the end stage and `width`. */
export interface StageLoop {
  readonly builder: FunctionBuilder;
  readonly program: Local;
  readonly stage: Local;
  /** How many bytes of each row to compute. */
  readonly width: Local;
  readonly zero: Code;
  /** Every value that is stored for good must pass through this. */
  watch(value: Code): Code;
  /** The kernel gives the stage that it stopped before: the end, or an earlier one after an alarm. */
  finish(oneStage: Code): Uint8Array<ArrayBuffer>;
}

export function stageLoop(lanes: Lanes, reach: number): StageLoop {
  const builder = new FunctionBuilder(["i32", "i32", "i32", "i32"], ["i32"]);
  const [program, stage, end, width] = builder.parameters;
  const zero = builder.local("v128");
  const next = builder.local("i32");
  const watch = rangeWatch(builder, lanes);
  const word = (bank: number, name: keyof typeof BANK): Code => loadInt(int(0), bankAt(bank) + WORD_BYTES * BANK[name]);
  const moveBanks = [
    listOf(reach, (k) => storeInt(int(0), bankAt(RING + reach - k), word(RING + reach - k - 1, "address"))),
    [KEPT, CLASSES, RING].map((bank) => [
      next.set(add(word(bank, "address"), word(bank, "step"))),
      storeInt(
        int(0),
        bankAt(bank),
        op("select", word(bank, "start"), next.get, op("i32.eq", next.get, word(bank, "end"))),
      ),
    ]),
  ];
  const alarm =
    watch && lanes === scaled ? when(watch.tripped, storeInt(int(0), ALARM_AT, int(1)), op("return", stage.get)) : [];
  function finish(oneStage: Code): Uint8Array<ArrayBuffer> {
    const stages = doWhile([oneStage, moveBanks, advance(stage, int(1)), alarm], less(stage.get, end.get));
    return moduleFor(
      lanes,
      builder.finish(zero.set(load(int(0), ZERO_AT)), watch?.start ?? [], stages, watch?.save ?? [], stage.get),
    );
  }
  return { builder, program, stage, width, zero: zero.get, watch: (value) => watch?.see(value) ?? [], finish };
}
