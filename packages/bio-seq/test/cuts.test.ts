import fc from "fast-check";
import { expect, test } from "vitest";
import { addCuts, doubleStrand, fragmentRows, fragmentsOf } from "../src/index.ts";
import { codeOf } from "./helpers.ts";

const strand = doubleStrand({ primaryLeft: 0, primaryRight: 5 });
const rows = (cuts) => fragmentsOf(addCuts(strand, cuts)).map((fragment) => fragmentRows(fragment).join("/"));

test("an omitted end takes the overall value", () => {
  expect(doubleStrand({ primaryLeft: 3, complementLeft: 1, primaryRight: 8 })).toEqual({
    primaryLeft: 3,
    primaryRight: 8,
    complementLeft: 1,
    complementRight: 8,
    left: 1,
    right: 8,
    size: 8,
    cuts: [],
  });
  for (const ends of [{ primaryLeft: 0 }, { complementRight: 3 }, { primaryLeft: 4, primaryRight: 3 }]) {
    expect(codeOf(() => doubleStrand(ends))).toBe("bad-range");
  }
});

test("a vertical cut breaks strands and unpairs what lies between", () => {
  expect(rows({ primaryLeft: 1, complementLeft: 3 })).toEqual(["01  /0123", "2345/  45"]);
  expect(rows({ primaryLeft: 5, complementLeft: 5 })).toEqual(["012345/012345"]);
  expect(addCuts(strand, { primaryRight: 4, complementLeft: 2 }).cuts).toMatchObject([
    { kind: "vertical", min: 2, max: 4 },
  ]);
});

test("a nick or a bubble alone separates nothing", () => {
  expect([rows({ primaryLeft: 2 }), rows({ left: 1, right: 4 })]).toEqual([["012345/012345"], ["012345/012345"]]);
  expect(rows({ left: 0, right: 5 })).toEqual(["012345/      ", "      /012345"]);
  expect(rows([{ primaryLeft: 1 }, { primaryLeft: 2 }, { left: 2 }])).toEqual(["01 345/012345", "2/ "]);
});

test("cuts are checked when added, and leave the original alone", () => {
  const cut = addCuts(strand, { left: 2 });
  expect([addCuts(strand, cut.cuts), strand.cuts]).toEqual([cut, []]);
  for (const bad of [{ primaryLeft: 6 }, { left: -1, right: 2 }])
    expect(codeOf(() => addCuts(strand, bad))).toBe("cut-out-of-range");
  for (const bad of [{}, { left: 3, right: 2 }, { left: null }, "3", null, { primaryLeft: 0.5 }])
    expect(codeOf(() => addCuts(strand, bad))).toBe("bad-cut");
});

test("fragments share out every base, whatever the order of the cuts", () => {
  const ragged = doubleStrand({ primaryLeft: -2, primaryRight: 6, complementLeft: 0, complementRight: 9 });
  const index = fc.integer({ min: -2, max: 9 });
  const cut = fc.oneof(fc.record({ primaryLeft: index, complementLeft: fc.option(index) }), fc.record({ left: index }));
  fc.assert(
    fc.property(fc.array(cut, { maxLength: 5 }), (cuts) => {
      const fragments = fragmentsOf(addCuts(ragged, cuts));
      const all = (side) => fragments.flatMap((fragment) => fragment[side]).sort((a, b) => a - b);
      expect(all("primary")).toEqual([-2, -1, 0, 1, 2, 3, 4, 5, 6]);
      expect(all("complement")).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
      expect(fragmentsOf(addCuts(ragged, [...cuts.toReversed(), ...cuts]))).toEqual(fragments);
    }),
  );
});

test("a fragment reports its ends and shows supplied texts", () => {
  const [, right] = fragmentsOf(addCuts(strand, { primaryLeft: 0, complementLeft: 4 }));
  expect(right).toMatchObject({ primaryLeft: 1, primaryRight: 5, complementLeft: 5, complementRight: 5 });
  expect(fragmentRows(right, { primary: "GAATTC", complement: "CTTAAG" })).toEqual(["AATTC", "    G"]);
  expect(codeOf(() => fragmentRows(right, { primary: "GA" }))).toBe("out-of-range");
  expect(codeOf(() => fragmentsOf(doubleStrand({ primaryLeft: 0, primaryRight: 1e12 })))).toBe("too-large");
});
