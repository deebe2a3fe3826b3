// What the one-tape kernels share: the loop over stages, the banks that operands are addressed from, and the watch on
// scaled sums.
import { listOf } from "../../basics.ts";
import {
  add,
  advance,
  type Code,
  doWhile,
  type FunctionBuilder,
  filled,
  int,
  intLane,
  less,
  load,
  loadInt,
  op,
  storeInt,
  when,
} from "../wasm/encode.ts";
import { HEADER } from "../wasm/heap.ts";
import { type Lanes, moduleFor, scaled } from "../wasm/lanes.ts";

export const ZERO_AT: number = HEADER;
/** Set when a scaled value has left the soft range. */
export const ALARM_AT: number = HEADER + 16;

/** A bank is an address that moves by a step each stage, and starts over at an end: four words in that order. */
export const bankAt = (bank: number): number => HEADER + 32 + 16 * bank;
/** The bank for `back` stages ago is `RING + back`. */
export const [FIXED, KEPT, CLASSES, RING] = [0, 1, 2, 3];

/** Scaled values stay within 2^±SOFT, so that the product of any two is still a normal double. */
export const SOFT = 500;

export interface StageLoop {
  readonly zero: Code;
  /** Every value that is stored for good must pass through this. */
  watch(value: Code): Code;
  /** The kernel's parameters are its program, the first stage, the end stage and the bytes of a row to compute. */
  finish(stage: Code): Uint8Array<ArrayBuffer>;
}

export function stageLoop(builder: FunctionBuilder, lanes: Lanes, reach: number): StageLoop {
  const [, stage, end] = builder.parameters;
  const [zero, low, high, ones] = listOf(4, () => builder.local("v128"));
  const next = builder.local("i32");
  const watching = lanes === scaled;
  const word = (bank: number, k: number): Code => loadInt(int(0), bankAt(bank) + 4 * k);
  const exponentWord = (exponent: number): Code => int((1023 + exponent) << 20);
  // Positive doubles are ordered as their high words are. Taking 1 from the bits first sends 0 to the very top.
  const outOfRange = [1, 3].flatMap((lane) => [
    op("i32.lt_u", intLane(low.get, lane), exponentWord(-SOFT)),
    op("i32.gt_u", intLane(high.get, lane), exponentWord(SOFT)),
  ]);
  const moveBanks = [
    listOf(reach, (k) => storeInt(int(0), bankAt(RING + reach - k), word(RING + reach - k - 1, 0))),
    [KEPT, CLASSES, RING].map((bank) => [
      next.set(add(word(bank, 0), word(bank, 1))),
      storeInt(int(0), bankAt(bank), op("select", word(bank, 3), next.get, op("i32.eq", next.get, word(bank, 2)))),
    ]),
  ];
  return {
    zero: zero.get,
    watch: (value) =>
      watching
        ? [
            low.set(op("i32x4.min_u", low.get, op("i64x2.add", value, ones.get))),
            high.set(op("i32x4.max_u", high.get, value)),
          ]
        : [],
    finish: (body) =>
      moduleFor(
        lanes,
        builder.finish(
          zero.set(load(int(0), ZERO_AT)),
          ones.set(filled(255)),
          low.set(ones.get),
          doWhile(
            [
              body,
              moveBanks,
              advance(stage, int(1)),
              watching
                ? when(
                    outOfRange.reduce((a, b) => op("i32.or", a, b)),
                    storeInt(int(0), ALARM_AT, int(1)),
                    op("return", stage.get),
                  )
                : [],
            ],
            less(stage.get, end.get),
          ),
          stage.get,
        ),
      ),
  };
}
