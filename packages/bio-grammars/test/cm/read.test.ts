import { gzipSync } from "node:zlib";
import { collect, SeqError, type Source } from "@subproblem/bio-seq";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cmCyk, linkModels, ModelError, readCovarianceModel, readCovarianceModels } from "../../src/index.ts";
import { modelText, sampleText } from "./models.ts";

const [gnra, uncg, forks] = ["gnra.cm", "uncg.cm", "forks.cm"].map(sampleText);
const read = (source: Source) => collect(readCovarianceModels(source, { file: "x.cm" }));
const lineOf = (text: string, part: string | RegExp) =>
  text.slice(0, typeof part === "string" ? text.indexOf(part) : text.search(part)).split("\n").length;

describe("a good file", () => {
  it("gives its models in either format, and no filter profile", async () => {
    const models = await read(gnra + uncg + forks);
    expect(models.map(({ name, accession, consensusLength }) => `${name} ${accession} ${consensusLength}`)).toEqual([
      "gnra EX00001 14",
      "uncg EX00002 14",
      "fork EX00003 27",
      "short-fork EX00004 23",
      "box EX00005 8",
    ]);
    expect(models[1].states[2]).toEqual({
      type: "IR",
      index: 2,
      node: 0,
      children: [2, 3, 4, 5, 6],
      transitions: [-2.408, -0.496, -5.92, -4.087, -5.193],
      emissions: [0, 0, 0, 0],
    });
    expect(models[0].states.at(-3)?.transitions).toEqual([-Infinity, 0]);
  });

  it("may have its right branch first, and the tags of a calibrated 1.0 model", async () => {
    const text = modelText(["ROOT", "BIF", "BEGR", "END", "BEGL", "END"], [-1]);
    const [model] = await read(
      text.replace("MODEL:", "ACCESSION RF1\nFT-LC 2 0.995\n 1e-07 2e-08\n 42.5 17.1\nMODEL:"),
    );
    expect(model.accession).toBe("RF1");
    expect(model.states[3].children).toEqual([7, 4]);
  });

  it.each<[string, (text: string) => Source]>([
    ["gzip", (text) => gzipSync(text)],
    ["CRLF and a byte-order mark", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    [
      "blank lines, tabs and no last line end",
      (text) => `\n${text.replaceAll("\n", "\n\n").replace(/ +/g, "\t").trimEnd()}`,
    ],
    ["lower case", (text) => text.toLowerCase().replaceAll("ex0", "EX0")],
  ])("reads the same with %s", async (_, save) => {
    expect(await read(save(forks + uncg))).toEqual(await read(forks + uncg));
  });

  it("is read one model at a time", async () => {
    function* endless() {
      for (;;) yield Buffer.from(gnra);
    }
    const models = readCovarianceModels(endless());
    expect((await models.next()).value?.name).toBe("gnra");
    await models.return();
  });

  it("gives a model by name or accession", async () => {
    expect((await readCovarianceModel(forks, { name: "box" })).accession).toBe("EX00005");
    expect((await readCovarianceModel(forks, { name: "EX00004" })).name).toBe("short-fork");
    await expect(readCovarianceModel(forks, { name: "knot" })).rejects.toMatchObject({ code: "unknown-name" });
    await expect(readCovarianceModel(forks)).rejects.toThrow(/several models: fork, short-fork/);
    await expect(readCovarianceModel("\n")).rejects.toThrow(/empty/);
  });
});

describe("a bad file", () => {
  it.each<[string | RegExp, string, RegExp]>([
    ["INFERNAL1/a", ">seq", /Expected INFERNAL1\/a/],
    ["INFERNAL1/a", "HMMER3/f", /profile HMM/],
    ["INFERNAL1/a", "\x01\x02\x03", /binary/],
    [/STATES +\d+/, "STATES 999", /says 999 states/],
    [/STATES +\d+/, "STATES 99999999", /at most/],
    [/NODES +\d+/, "NODES 99", /says 99 nodes/],
    ["CLEN     27", "CLEN 28", /says 28 consensus columns/],
    ["W      ", "NAME ", /contradicts line 2/],
    ["NULL     0.000", "NULL", /4 scores/],
    ["[ MATP    1 ]", "[ KNOT 1 ]", /Expected a node/],
    ["[ MATP    1 ]", "[ BEGL 1 ]", /cannot stand here/],
    ["[ MATP    2 ]", "[ MATP 1 ]", /node 1 already/],
    ["ML     4", "MR     4", /Expected state ML/],
    ["ML     4", "ML     5", /Expected state 4/],
    ["ML     4     2 3     7", "ML 4 2 3 8", /children of state 4 must be 7 to 12/],
    ["-2.579", "-2,579", /"-2,579" is not a score/],
    ["-2.579", "1e999", /not a score/],
    ["-2.579", "", /needs 10 scores, and has 9/],
    [/(?<= B +\d+ +\d+ \d +)\d+/, "3", /must start a later BEGL/],
  ])("is refused at the line where %s became %j", async (from, to, message) => {
    const line = lineOf(forks, from);
    await expect(read(forks.replace(from, to))).rejects.toMatchObject({
      file: "x.cm",
      line,
      message: expect.stringMatching(message),
    });
  });

  it("is refused wherever it is cut off", async () => {
    const lines = gnra.trimEnd().split("\n");
    // A model with no filter profile is whole.
    for (const count of [...lines.keys()].filter((count) => count > 0 && lines[count - 1] !== "//")) {
      const head = `${lines.slice(0, count).join("\n")}\n`;
      await expect(read(head)).rejects.toMatchObject({ code: "truncated", line: count });
      await expect(read(head + uncg)).rejects.toMatchObject({ code: "truncated", line: count + 1 });
    }
  });

  it("is called cut off when it ends inside a line", () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: "INFERNAL-1".length, max: uncg.indexOf("//") + 1 }), async (length) => {
        await expect(read(uncg.slice(0, length))).rejects.toMatchObject({ code: "truncated" });
      }),
    ));

  const outcome = (source: Source) =>
    read(source).catch((error) => {
      expect(error instanceof ModelError || error instanceof SeqError, String(error)).toBe(true);
      return error.message as string;
    });

  it("gives a typed error for any bytes", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(uncg.length), fc.uint8Array(), async (length, bytes) => {
        await outcome(Buffer.concat([Buffer.from(uncg.slice(0, length)), bytes]));
        await outcome(bytes);
      }),
    ));

  it("gives a typed error or a model that works after any edit, however it is chunked", async () => {
    const text = modelText(["ROOT", "MATP", "BIF", "BEGL", "MATR", "END", "BEGR", "END"], [-1, -2, "*"]);
    const words = text.split(/(?<=\s)/);
    const insert = fc.oneof(
      fc.constantFrom("", "\n", "* ", "//\n", "-1 ", "1000 ", "-1000 ", "constructor\n"),
      fc.constantFrom(...words),
    );
    await fc.assert(
      fc.asyncProperty(fc.nat(words.length), fc.nat(2), insert, fc.nat(text.length), async (at, count, word, cut) => {
        const bytes = Buffer.from(words.toSpliced(at, count, word).join(""));
        const whole = await outcome(bytes);
        expect(await outcome([bytes.subarray(0, cut), bytes.subarray(cut)])).toEqual(whole);
        for (const model of typeof whole === "string" ? [] : whole) {
          expect(cmCyk(model, "GAC").score).toBeLessThan(Infinity);
          expect(linkModels(model, model, { method: "cmcompare" })?.linkScore).toBeGreaterThanOrEqual(-10_000);
        }
      }),
      { numRuns: 400 },
    );
  });
});

it.each([
  [gnra.trimEnd() + forks, /The next model starts on the same line/],
  [uncg.trimEnd() + forks, /The next model starts on the same line/],
  [sampleText("gnra.sto"), /line 1: .*Stockholm.*cmbuild/],
])("a joined file or an alignment is told apart, %#", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
