import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { attempt, collect, readLines, readSequences, sequenceStats } from "../src/index.ts";
import { fault, inChunks, outcome, pairs } from "./helpers.ts";

const text = ">a β\nAC\nGT\n>b\nTT\n";
const bytes = Buffer.from(text);
const expected = [
  ["a β", "ACGT"],
  ["b", "TT"],
];
const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
const members = [bytes.subarray(0, 4), "", bytes.subarray(4), ""].map((part) => gzipSync(part));

test.each([
  ["a string", () => text],
  ["an ArrayBuffer", () => new Uint8Array(bytes).buffer],
  ["a Blob", () => new Blob([text])],
  ["a web stream", () => new Blob([text]).stream()],
  ["a Node stream", () => Readable.from([bytes])],
  ["a stream of strings", () => Readable.from([...text])],
])("%s is a source", async (_, source) => {
  expect(await pairs(source())).toEqual(expected);
});

test.each([
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["bare CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ["no final line end", bytes.subarray(0, -1)],
  ["a UTF-8 mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", utf16],
  ["UTF-16BE", Buffer.from(utf16).swap16()],
  ["gzipped UTF-16", gzipSync(utf16)],
  ["gzip members", Buffer.concat(members)],
  ["zero-padded gzip", Buffer.concat([gzipSync(text), Buffer.alloc(9)])],
])("%s reads as the clean file does", async (_, saved) => {
  for (const size of [1, 2, 7, 1000]) {
    expect(await pairs(inChunks(saved, [size]))).toEqual(expected);
    expect(await collect(readLines(inChunks(saved, [size])))).toEqual([">a β", "AC", "GT", ">b", "TT"]);
  }
});

test("lines keep their blanks, and only those that are not UTF-8 are Latin-1", async () => {
  const mixed = Buffer.concat([Buffer.from("é\ufffd\n\n"), Buffer.from("é\x80\r\r\n x ", "latin1")]);
  expect(await collect(readLines(mixed))).toEqual(["é\ufffd", "", "é\x80", "", " x "]);
  expect(await collect(readLines(Readable.from("🧬".split(""))))).toEqual(["🧬"]);
});

test.each([
  ["zip", "PK\x03\x04abc"],
  ["bzip2", "BZh91AY&SYabc"],
  ["unzstd", "\x28\xb5\x2f\xfdabc"],
  ["CRAM", "CRAM\x03\0abc"],
  ["xz", "\xfd7zXZ\0"],
  ["no byte-order mark", ">\0a\0\n\0"],
  ["UTF-32", "\xff\xfe\0\0>\0\0\0"],
])("%s is named", async (name, content) => {
  expect(await fault(Buffer.from(content, "latin1"))).toMatchObject({
    code: "wrong-format",
    message: expect.stringContaining(name),
  });
});

describe("damaged gzip", () => {
  const whole = gzipSync(text, { level: 0 });

  test("is refused wherever it is cut off", async () => {
    for (let end = 2; end < whole.length; end++) expect((await fault(whole.subarray(0, end))).code).toBe("bad-gzip");
  });

  test("is refused wherever it is changed, though it inflates to bad FASTA first", async () => {
    for (let at = 11; at < whole.length; at++) {
      expect((await fault(inChunks(whole.with(at, whole[at] ^ 0x61), [3]))).code).toBe("bad-gzip");
    }
    expect((await fault(Buffer.concat([whole, Buffer.from("\0junk")]))).code).toBe("bad-gzip");
  });

  test("is told from a sound file with a bad letter", async () => {
    expect((await fault(gzipSync(">a\nA!\n"))).code).toBe("invalid-character");
  });
});

test("gzip that inflates to many buffers is read whole", async () => {
  const residues = "A".repeat(2 ** 19 - 3);
  expect(await pairs(gzipSync(`>a\n${residues}`))).toEqual([["a", residues]]);
});

describe("a long line", () => {
  const long = "ACGT".repeat(50_000);
  const chunked = (content) => inChunks(Buffer.from(content), [40_000]);

  test("is read in parts, with no trace of that", async () => {
    expect(await pairs(chunked(`>${long}\n${long} 1${long}\n;${long}\n>b\n${long}`))).toEqual([
      [long, long + long],
      ["b", long],
    ]);
    expect(await collect(readSequences(chunked(`>a\n${long}`), { keepLines: true }))).toMatchObject([
      { lines: [long] },
    ]);
    expect(await fault(chunked(`>a\n${long}\n${long}>b\n`))).toMatchObject({ line: 3, column: 200_001 });
    expect(await fault(chunked(`>a\n${long}\nA!\n`))).toMatchObject({ line: 3, column: 2 });
    expect(await sequenceStats(chunked(`>a\n${long}`))).toMatchObject({ totalLength: 200_000 });
  });

  test("is refused as soon as it passes the limit", async () => {
    function* endless() {
      yield Buffer.from(">a\n");
      for (;;) yield Buffer.from(long);
    }
    expect(await fault(endless(), { maxLength: 1e6 })).toMatchObject({ code: "too-large", line: 2, record: 1 });
  });
});

test("reading is lazy, and abandoning it releases the source", async () => {
  let cancelled = false;
  const web = new ReadableStream({
    pull: (queue) => queue.enqueue(bytes),
    cancel: () => {
      cancelled = true;
    },
  });
  const node = new Readable({ read: () => node.push(gzipSync(text)) });
  for (const source of [web, node]) {
    const records = readSequences(source);
    expect((await records.next()).value.id).toBe("a");
    await records.return();
  }
  expect([cancelled, web.locked, node.destroyed]).toEqual([true, false, true]);
});

test("the good records come before the fault, which gives its place", async () => {
  const { all, error } = await outcome(readSequences(`${text}>c\nAC!`, { file: "x.fa" }));
  expect(all).toHaveLength(2);
  expect(error).toMatchObject({ file: "x.fa", line: 7, column: 3, record: 3 });
  expect(error.message).toMatch(/^x\.fa, line 7, column 3, record 3: "!"/);
});

test("attempt gives success or error, and lets bugs through", async () => {
  expect(await attempt(() => collect(readLines("a")))).toEqual({ ok: true, value: ["a"] });
  expect(await attempt(() => collect(readLines(7)))).toMatchObject({ ok: false, error: { code: "bad-argument" } });
  expect(() => attempt(() => JSON.parse("{"))).toThrow(SyntaxError);
});
