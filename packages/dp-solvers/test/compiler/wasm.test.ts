import { logProbability } from "@subproblem/dp-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import loadWabt from "wabt";
import {
  add,
  advance,
  call,
  doWhile,
  either,
  encodeModule,
  FunctionBuilder,
  filled,
  int,
  intLane,
  less,
  load,
  loadInt,
  loadLane,
  loadSplat,
  OPERATORS,
  op,
  shuffle,
  store,
  storeInt,
  storeLane,
  when,
} from "../../src/compiler/wasm/encode.ts";
import { HEADER, withHeap } from "../../src/compiler/wasm/heap.ts";
import { logs, moduleFor } from "../../src/compiler/wasm/lanes.ts";
import { Budget } from "../../src/runtime/budget.ts";

const wabt = await loadWabt();

/** What wabt assembles from the text format. It does not validate here, so operators can stand alone. */
function assembled(signature: string, body: string) {
  const text = `(module (import "env" "memory" (memory 1)) (func (export "run") ${signature} ${body}))`;
  return [...wabt.parseWat("test.wat", text, { simd: true }).toBinary({}).buffer];
}

test.each(OPERATORS())("%s is encoded as wabt encodes it", (name) => {
  expect([...encodeModule([new FunctionBuilder([]).finish(op(name))])]).toEqual(assembled("", name));
});

test("constants are encoded as wabt encodes them", () => {
  fc.assert(
    fc.property(fc.integer(), (value) => {
      expect([...encodeModule([new FunctionBuilder([]).finish(int(value))])]).toEqual(
        assembled("", `i32.const ${value}`),
      );
    }),
  );
});

test("locals, control flow and memory access are encoded as wabt encodes them", () => {
  const builder = new FunctionBuilder(["i32"], ["i32"]);
  const [n] = builder.parameters;
  const v = builder.local("v128");
  const body = [
    doWhile([advance(n, int(1)), storeInt(n.get, 300, loadInt(n.get, 4))], less(n.get, int(9))),
    when(
      n.get,
      store(
        n.get,
        16,
        shuffle(load(n.get), filled(255), (byte) => 2 * byte),
      ),
    ),
    either(n.get, v.set(loadSplat(2, n.get, 2)), v.set(loadLane(4, n.get, 8, v.get, 3))),
    storeLane(8, n.get, 0, v.get, 1),
    call(0, add(n.get, intLane(v.get, 2))),
  ];
  const text = `(local v128)
    (loop (local.set 0 (i32.add (local.get 0) (i32.const 1)))
      (i32.store offset=300 align=1 (local.get 0) (i32.load offset=4 align=1 (local.get 0)))
      (br_if 0 (i32.lt_s (local.get 0) (i32.const 9))))
    (if (local.get 0) (then (v128.store offset=16 align=1 (local.get 0)
      (i8x16.shuffle 0 2 4 6 8 10 12 14 16 18 20 22 24 26 28 30 (v128.load align=1 (local.get 0)) (v128.const i64x2 -1 -1)))))
    (if (local.get 0)
      (then (local.set 1 (v128.load16_splat offset=2 align=1 (local.get 0))))
      (else (local.set 1 (v128.load32_lane offset=8 align=1 3 (local.get 0) (local.get 1)))))
    (v128.store64_lane align=1 1 (local.get 0) (local.get 1))
    (call 0 (i32.add (local.get 0) (i32x4.extract_lane 2 (local.get 1))))`;
  expect([...encodeModule([builder.finish(body)])]).toEqual(assembled("(param i32) (result i32)", text));
});

test("logarithms add in vectors as they do in JavaScript", () => {
  const value = fc.oneof(
    fc.constantFrom(-Infinity, 0),
    fc.double({ min: -3, max: 3, noNaN: true }),
    fc.double({ min: -900, max: 900, noNaN: true }),
  );
  withHeap(new Budget(2 ** 20, () => "The test"), (heap) => {
    const sum = store(int(HEADER), 32, logs.plus(load(int(HEADER)), load(int(HEADER), 16)));
    const kernel = heap.kernel("one sum", () => moduleFor(logs, new FunctionBuilder([]).finish(sum)));
    const view = heap.view(logs).subarray(HEADER / 8);
    fc.assert(
      fc.property(value, value, (a, b) => {
        view.set([a, b, b, a]);
        kernel();
        const expected = logProbability.plus(a, b);
        expect(view[5]).toBe(view[4]);
        // Each side rounds a few times, by 2^-53 of numbers no larger than this.
        if (view[4] !== expected)
          expect(Math.abs(view[4] - expected)).toBeLessThan(2 ** -50 * Math.max(1, Math.abs(expected)));
      }),
      { numRuns: 5000 },
    );
  });
});
