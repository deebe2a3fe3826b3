import { isDeepStrictEqual } from "node:util";
import { sameValue, show, ValueMap } from "@subproblem/dp-core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";

// Few leaves, which look alike in print, so that equal and nearly equal pairs are common.
const leaf = fc.constantFrom<unknown>(1, "1", 1n, "1n", "", ",", null, "null", undefined, NaN, '1"1');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    leaf,
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom("0", "a"), tie("value"), { noNullPrototype: true, minKeys: 1 }),
    fc.array(leaf, { maxLength: 2 }).map((members) => new Set(members)),
  ),
}));

test("keys are the same exactly when they are deeply equal", () => {
  fc.assert(
    fc.property(fc.array(value, { minLength: 8, maxLength: 8 }), (keys) => {
      for (const a of keys) {
        const map = new ValueMap().set(a, true);
        for (const b of keys.map((key) => structuredClone(key))) {
          expect([sameValue(a, b), map.has(b)]).toEqual([isDeepStrictEqual(a, b), isDeepStrictEqual(a, b)]);
        }
      }
    }),
  );
});

test("the order of fields and members does not matter, but the class does", () => {
  class Point {
    constructor(readonly x: number) {}
  }
  const map = new ValueMap<unknown, number>()
    .set({ a: 1, b: 2 }, 1)
    .set(new Set([1, 2]), 2)
    .set(new Point(1), 3);
  const asked = [{ b: 2, a: 1 }, new Set([2, 1]), new Point(1), { x: 1 }, new Point(2)];
  expect(asked.map((key) => map.get(key))).toEqual([1, 2, 3, undefined, undefined]);
});

test.each([
  ["array", () => [[1]], (key) => key[0].push(2)],
  ["set", () => new Set([1]), (key) => key.add(2)],
  ["typed array", () => Float64Array.of(1), (key) => key.fill(2)],
  ["date", () => new Date(0), (key) => key.setTime(5)],
])("a stored %s is safe from later changes", (_, make, change) => {
  const key = make();
  const map = new ValueMap().set(key, 1);
  change(key);
  expect([map.get(make()), map.get(key), [...map.keys()]]).toEqual([1, undefined, [make()]]);
});

test("a key that contains itself is refused, and can be shown", () => {
  const loop = [];
  loop.push(loop);
  expect(() => new ValueMap().set(loop, 1)).toThrow(/contains itself/);
  expect(show(loop)).toBe("[[[…]]]");
});
