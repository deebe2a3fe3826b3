import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Base, BaseSet, complement, fromAscii, LogProb, Phred, toAscii } from "../src/index.ts";
import { codeOf, refusal } from "./helpers.ts";

describe("nucleotide codes", () => {
  test("strict bases ignore case, read U as T and refuse the rest", () => {
    expect([..."AcGtUu"].map(Base.parse)).toEqual([0, 1, 2, 3, 3, 3]);
    for (const letter of ["N", "-", "", "AC", "Ł"]) expect(codeOf(() => Base.parse(letter))).toBe("invalid-character");
    expect(refusal(() => Base.encode("ACNT")).message).toContain('"N" at index 2');
    expect(Base.all.map(Base.complement)).toEqual([3, 2, 1, 0]);
  });

  test("base sets are BAM's codes", () => {
    const letters = "-ACMGRSVTWYHKDBN";
    const codes = Uint8Array.from(letters, (_, code) => code);
    expect(BaseSet.encode(letters)).toEqual(codes);
    expect(BaseSet.decode(codes)).toBe(letters);
    expect(Array.from(codes, (set) => BaseSet.format(BaseSet.complement(set))).join("")).toBe(complement(letters));
  });

  test("parsing a set never fails", () => {
    expect([...BaseSet.encode("rUu.-X ſ🧬")]).toEqual([5, 8, 8, 0, 0, 15, 15, 15, 15]);
  });

  test("constants", () => {
    expect(Base.all).toEqual([Base.A, Base.C, Base.G, Base.T]);
    expect(Base.all.map(Base.toSet)).toEqual([BaseSet.A, BaseSet.C, BaseSet.G, BaseSet.T]);
    expect([BaseSet.gap, BaseSet.N, Base.format(2), Base.decode(Base.all)]).toEqual([0, 15, "G", "ACGT"]);
  });

  test("predicates", () => {
    const sets = Array.from({ length: 16 }, (_, set) => set);
    expect(sets.filter(BaseSet.isGap)).toEqual([0]);
    expect(sets.filter(BaseSet.isBase)).toEqual(sets.slice(1));
    expect(sets.filter(BaseSet.isUnambiguous)).toEqual([1, 2, 4, 8]);
  });

  test.each([16, -1, 0.5, Number.NaN])("the code %d is refused", (code) => {
    for (const use of [Base.format, Base.complement, BaseSet.complement, (each) => BaseSet.decode([each])]) {
      expect(codeOf(() => use(code))).toBe("out-of-range");
    }
    expect(codeOf(() => Base.decode([4]))).toBe("out-of-range");
  });

  test("text and bytes convert only as ASCII", () => {
    expect([...toAscii("Ac")]).toEqual([65, 99]);
    expect(fromAscii(toAscii("chr1"))).toBe("chr1");
    expect(refusal(() => toAscii("AŁ")).message).toContain('"Ł" at index 1');
    expect(codeOf(() => fromAscii(Uint8Array.of(65, 200)))).toBe("invalid-character");
  });
});

describe("qualities", () => {
  test("give error probabilities", () => {
    expect(Phred.toProbability(20)).toBeCloseTo(0.01, 15);
    expect(Phred.toProbability(10, 3)).toBeCloseTo(0.001, 15);
    for (const bad of [256, -1, 1.5]) expect(codeOf(() => Phred.toProbability(bad))).toBe("invalid-quality");
  });

  test("come from probabilities, rounded and capped", () => {
    expect([0.001, 0.5, 1, 0, 1e-40].map(Phred.fromProbability)).toEqual([30, 3, 0, 255, 255]);
    for (const bad of [Number.NaN, -0.1, 1.1]) expect(codeOf(() => Phred.fromProbability(bad))).toBe("out-of-range");
  });
});

describe("log-probabilities", () => {
  const { fromNumber, toNumber, zero, one } = LogProb;

  test("hold any non-negative number", () => {
    expect([0, 1, Math.E].map(fromNumber)).toEqual([-Infinity, 0, 1]);
    for (const bad of [-1, Number.NaN]) expect(codeOf(() => fromNumber(bad))).toBe("out-of-range");
    expect(codeOf(() => toNumber(1000))).toBe("out-of-range");
  });

  test("convert, compare and print", () => {
    for (let q = 0; q < 256; q++) expect(LogProb.toQuality(LogProb.fromQuality(q))).toBe(q);
    expect([LogProb.fromQuality(0), LogProb.toQuality(zero)]).toEqual([0, 255]);
    expect([...Float64Array.of(one, zero, -1, zero).sort(LogProb.compare)]).toEqual([zero, zero, -1, one]);
    expect([0.5, 1, 1.001, 10].map(fromNumber).map(LogProb.format)).toEqual(["q3.0", "q0.0", "q0.0", "q-10.0"]);
  });

  test("compute as plain numbers do", () => {
    const number = fc.integer({ min: 1, max: 1000 }).map((n) => n / 100);
    fc.assert(
      fc.property(number, number, (a, b) => {
        const [x, y] = [a + b, b].map(fromNumber);
        const results = [
          LogProb.multiply(x, y),
          LogProb.divide(x, y),
          LogProb.add(x, y),
          LogProb.subtract(x, y),
          LogProb.reciprocal(y),
          LogProb.power(y, -1.5),
        ];
        [(a + b) * b, (a + b) / b, a + 2 * b, a, 1 / b, b ** -1.5].forEach((expected, i) => {
          expect(toNumber(results[i]) / expected).toBeCloseTo(1, 10);
        });
      }),
    );
  });

  test("never leave the log domain", () => {
    const tiny = LogProb.multiply(fromNumber(1e-300), fromNumber(1e-300));
    expect(tiny).toBeCloseTo(-600 * Math.LN10, 9);
    expect(LogProb.add(tiny, tiny) - tiny).toBeCloseTo(Math.LN2, 9);
  });

  test("treat zero with care", () => {
    expect([LogProb.add(zero, zero), LogProb.subtract(-3, -3), LogProb.subtract(zero, zero)]).toEqual([
      zero,
      zero,
      zero,
    ]);
    expect([LogProb.power(zero, 0), LogProb.power(one, -2), LogProb.reciprocal(one)]).toEqual([one, one, one]);
    for (const bad of [
      () => LogProb.subtract(-2, -1),
      () => LogProb.divide(zero, zero),
      () => LogProb.reciprocal(zero),
      () => LogProb.power(zero, -1),
    ]) {
      expect(codeOf(bad)).toBe("out-of-range");
    }
  });
});
