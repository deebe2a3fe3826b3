import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { Named, reverseComplement, StrandRange } from "../src/index.ts";
import { codeOf, refusal } from "./helpers.ts";

const { shift, reverse, extend, inside, wrap, letters, compare } = StrandRange;
const range = (start, length, name = "chr1") => StrandRange.of(name, start, length);

describe("strand-signed ranges", () => {
  test("0 is forward, and order goes by name, start and length", () => {
    expect([-1, 0].map((start) => StrandRange.isReverse(range(start, 0)))).toEqual([true, false]);
    const sorted = [range(9, 9, "a"), range(-5, 2), range(1, 1), range(1, 2)];
    expect([...sorted].reverse().sort(compare)).toEqual(sorted);
    expect(compare(range(1, 2), range(1, 2))).toBe(0);
  });

  test("shifting is exact and never clamps", () => {
    expect(shift(range(2, 1), -5)).toEqual(range(-3, 1));
    expect(shift({ name: "a", start: 2 ** 40 }, 1)).toEqual({ name: "a", start: 2 ** 40 + 1 });
    expect(codeOf(() => shift(range(2 ** 52, 0), 2 ** 52))).toBe("out-of-range");
  });

  test("reversing gives the other strand, and never -0", () => {
    expect([reverse(range(10, 5)), reverse(range(-15, 5))]).toEqual([range(-15, 5), range(10, 5)]);
    expect([reverse(range(0, 0)).start, reverse(range(-4, 4)).start]).toEqual([0, 0]);
  });

  test("extending keeps the start", () => {
    expect(extend(range(-9, 2), 3)).toEqual(range(-9, 5));
    expect(codeOf(() => extend(range(1, 2), -3))).toBe("out-of-range");
  });

  test("an inner range reads what it would from the outer's letters", () => {
    const sequence = "ACGGTTCAGTAACCGTAGCATTGACCAGTA";
    const part = (size) =>
      fc.tuple(fc.nat(size), fc.nat(size), fc.boolean()).map(([a, b, flip]) => {
        const forward = range(Math.min(a, b), Math.abs(a - b));
        return flip ? reverse(forward) : forward;
      });
    fc.assert(
      fc.property(
        part(30).chain((outer) => fc.tuple(fc.constant(outer), part(outer.length))),
        ([outer, inner]) => {
          expect(letters(inside(inner, outer), sequence)).toBe(letters(inner, letters(outer, sequence)));
        },
      ),
    );
  });

  test("inside clips, counts from the low end on request, and refuses a straddle", () => {
    expect(inside(range(2, 50, "other"), range(10, 5))).toEqual(range(12, 3));
    expect(inside(range(9, 1), range(10, 5))).toEqual(range(15, 0));
    expect(inside(range(0, 2), range(-15, 5), { fromLowEnd: true })).toEqual(range(-12, 2));
    expect(codeOf(() => inside(range(-1, 2), range(10, 5)))).toBe("bad-range");
  });

  test("wrapping keeps the strand", () => {
    expect([23, 20, -23, -20, -1].map((start) => wrap(range(start, 1), 10).start)).toEqual([3, 0, -3, -10, -1]);
    expect(codeOf(() => wrap(range(1, 1), 0))).toBe("out-of-range");
  });

  test("letters stay within the sequence", () => {
    expect([letters(range(1, 3), "AACGT"), letters(range(-4, 3), "AACGT")]).toEqual(["ACG", reverseComplement("ACG")]);
    expect([range(3, 3), range(-6, 2), range(-1, 2)].map((bad) => codeOf(() => letters(bad, "AACGT")))).toEqual([
      "out-of-range",
      "out-of-range",
      "bad-range",
    ]);
  });
});

describe("values on named sequences", () => {
  const pair = Named.of("chr1", 2);
  const other = Named.of("chr2", 3);

  test("mapping keeps the name", () => {
    expect(Named.map(pair, String)).toEqual({ name: "chr1", value: "2" });
  });

  test("fetching is sync or async, and names an unknown sequence", async () => {
    const lookup = (name) => ({ chr1: "ACGT" })[name];
    const at = (sequence, index) => sequence[index];
    expect(Named.fetch(pair, lookup, at)).toBe("G");
    await expect(Named.fetch(pair, async (name) => lookup(name), at)).resolves.toBe("G");
    expect(codeOf(() => Named.fetch(other, lookup, at))).toBe("unknown-name");
    expect((await refusal(() => Named.fetch(other, async () => undefined, at))).message).toContain("chr2");
  });

  test("two pairs meet only on one sequence", () => {
    const predicate = vi.fn(() => true);
    expect(Named.test(pair, other, predicate)).toBe(false);
    expect(predicate).not.toHaveBeenCalled();
    expect(Named.test(pair, pair, predicate)).toBe(true);
    expect(Named.combine(pair, pair, (a, b) => a + b)).toEqual(Named.of("chr1", 4));
    expect(refusal(() => Named.combine(pair, other, Math.max)).message).toMatch(/chr1.*chr2/);
  });

  test.each(["__proto__", "constructor"])("a collection takes %s as an ordinary name", async (name) => {
    const empty = new Map();
    const add = (value, entry) => value + entry;
    const entries = Named.update(empty, Named.of(name, 5), 0, add);
    expect([[...entries], empty.size]).toEqual([[[name, 5]], 0]);
    expect([entries, empty].map((each) => Named.apply(each, Named.of(name, 1), 0, add))).toEqual([6, 1]);
    expect(await Named.visit(entries, Named.of(name, 1), async (...all) => all)).toEqual([1, 5, name]);
    expect(codeOf(() => Named.visit(empty, Named.of(name, 1), add))).toBe("unknown-name");
  });
});
