import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { attempt, parseSequences, readLines, readQualities, readSequences, sequenceStats } from "../src/index.ts";
import { inChunks, outcome } from "./helpers.ts";

const token = fc.constantFrom(
  ">",
  ">a b",
  "@",
  "@a",
  "+",
  "+a",
  ";",
  "ACGTACGTAC",
  "A",
  "-",
  "I",
  "12 ",
  " ",
  "é",
  "\n",
  "\n",
  "\r\n",
  "\r",
  "\n>a\n",
  "@a\nAC\n+a\nII\n",
);
const text = fc.string({ unit: token, maxLength: 20, size: "max" });
const encoded = fc
  .tuple(text, fc.constantFrom("utf8", "latin1", "utf16le"))
  .map(([each, encoding]) => Buffer.from(encoding === "utf16le" ? `\ufeff${each}` : each, encoding));
const sound = fc.oneof(
  encoded,
  encoded,
  encoded.map((each) => gzipSync(each)),
);
const damaged = fc
  .tuple(sound, fc.nat(60), fc.uint8Array({ maxLength: 3 }), fc.nat(9))
  .map(([bytes, at, noise, lost]) => Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(at + lost)]));
const anyBytes = fc.oneof(sound, sound, damaged, fc.uint8Array());
const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });

test.each([
  ["readSequences", readSequences],
  [
    "readSequences with options",
    (source) => readSequences(source, { anyCharacter: true, keepLines: true, firstLineIsHeader: true }),
  ],
  ["readSequences on FASTQ", (source) => readSequences(source, { format: "fastq" })],
  ["readQualities", readQualities],
  ["readLines", readLines],
])("%s gives items or a typed error for any bytes, however they are chunked", async (_, reader) => {
  await fc.assert(
    fc.asyncProperty(anyBytes, sizes, async (bytes, each) => {
      expect(await outcome(reader(inChunks(bytes, each)))).toEqual(await outcome(reader(bytes)));
    }),
    { numRuns: 500 },
  );
});

test("lines are those of a plain split", async () => {
  await fc.assert(
    fc.asyncProperty(text, async (each) => {
      expect((await outcome(readLines(each))).all).toEqual(
        each === "" ? [] : each.replace(/(\r\n?|\n)$/, "").split(/\r\n?|\n/),
      );
    }),
  );
});

test("stats and the synchronous parser agree with the reader", async () => {
  await fc.assert(
    fc.asyncProperty(text, async (each) => {
      const { all, error } = await outcome(readSequences(each));
      const stats = await attempt(() => sequenceStats(each));
      const parsed = attempt(() => parseSequences(each));
      expect([stats.error?.message, parsed.error?.message]).toEqual([error?.message, error?.message]);
      if (error) return;
      expect(parsed.value).toEqual(all);
      expect(stats.value).toMatchObject({
        count: all.length,
        totalLength: all.map(({ residues }) => residues).join("").length,
      });
    }),
    { numRuns: 500 },
  );
});
