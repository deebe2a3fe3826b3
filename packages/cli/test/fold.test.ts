import { expect, test } from "vitest";
import { useCommand } from "./command.ts";

const { output, refusal } = useCommand();
const hairpin = ">h\nGGGAAAUCC\n";
const json = (input: string, ...flags: string[]) =>
  JSON.parse(output(["fold", "-", "--format", "json", ...flags], input));

test("prints the structure under the sequence", () => {
  expect(output(["fold", "-"], "\ufeff>h x\r\ngggaaa\r\ntcc\r\n")).toBe(">h\ngggaaatcc\n(((...))) (3)\n");
});

test("gives counts as decimal strings", () => {
  expect(json(">h\nGAAAC\n", "--count")).toEqual({
    id: "h",
    maxPairs: 1,
    structure: "(...)",
    structureCount: "2",
    coOptimal: "1",
  });
  expect(json(">empty\n")).toEqual({ id: "empty", maxPairs: 0, structure: "" });
});

test("lists suboptimal structures and pair probabilities", () => {
  expect(json(hairpin, "--top", "3").structures.map(({ pairs }: { pairs: number }) => pairs)).toEqual([3, 2, 2]);
  expect(json(hairpin, "--within", "0", "--top", "3").structures).toEqual([{ pairs: 3, structure: "(((...)))" }]);
  expect(json(">h\nGAAAC\n", "--posterior", "--temperature", "0.5").pairProbabilities).toEqual([
    { i: 0, j: 4, probability: expect.closeTo(1 / (1 + Math.exp(-2)), 12) },
  ]);
});

test("takes other pairing rules", () => {
  expect(json(hairpin, "--no-wobble").maxPairs).toBe(2);
  expect(json(">h\nGC\n", "--min-loop", "0").structure).toBe("()");
});

test("refuses a protein, and a flag that would do nothing", () => {
  expect(refusal(1, ["fold", "-"], ">p\nMKLE\n")).toMatch(/^standard input, record 1 \(p\): "L" at position 3/);
  expect(refusal(2, ["fold", "-", "--temperature", "2"], hairpin)).toMatch(/without --posterior/);
});
