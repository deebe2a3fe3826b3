import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { formatBlocks, printBlocks } from "../src/index.ts";

const small = { blockSize: 3, blocksPerLine: 2 };
afterEach(() => vi.unstubAllEnvs());

test("lines of blocks are led by the number of their first residue", () => {
  const block = "ACGTACGTAC";
  expect(formatBlocks(`${block.repeat(6)}GG`)).toBe(` 1${` ${block}`.repeat(6)}\n61 GG\n`);
  expect([formatBlocks("ACGTACGTACGT", small), formatBlocks("")]).toEqual(["1 ACG TAC\n7 GTA CGT\n", ""]);
});

test("highlights merge, clip and close at each line's end", () => {
  const highlight = [
    { start: 4, end: 99 },
    { start: 2, end: 5 },
    { start: -3, end: 1 },
  ];
  const shown = formatBlocks("ACGTACGT", { ...small, highlight })
    .replaceAll("\x1b[7m", "[")
    .replaceAll("\x1b[0m", "]");
  expect(shown).toBe("1 [A]C[G TAC]\n7 [GT]\n");
});

test("removing the escapes leaves the plain text", () => {
  const bound = fc.integer({ min: -5, max: 25 });
  const text = "ACGT".repeat(5);
  fc.assert(
    fc.property(fc.array(fc.record({ start: bound, end: bound })), (highlight) => {
      expect(stripVTControlCharacters(formatBlocks(text, { ...small, highlight }))).toBe(formatBlocks(text, small));
    }),
  );
});

test.each([
  [true, "", undefined, true],
  [false, "", undefined, false],
  [true, "1", undefined, false],
  [false, "1", true, true],
])("terminal %s, NO_COLOR %j and color %s: escapes %s", (isTTY, noColor, color, escapes) => {
  vi.stubEnv("NO_COLOR", noColor);
  const write = vi.fn();
  printBlocks("AC", { output: { isTTY, write }, color, highlight: [{ start: 0, end: 1 }] });
  expect(write).toHaveBeenCalledExactlyOnceWith(escapes ? "1 \x1b[7mA\x1b[0mC\n" : "1 AC\n");
});
