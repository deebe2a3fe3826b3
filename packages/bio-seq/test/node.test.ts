import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, describe, expect, test, vi } from "vitest";
import { collect, sequenceRecord } from "../src/index.ts";
import { fileSource, findDataFile, readSequenceFile, requireDataFile, writeSequenceFile } from "../src/node/index.ts";
import { refusal } from "./helpers.ts";

const folder = mkdtempSync(join(tmpdir(), "bio-seq-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content?) {
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe("paths", () => {
  test("errors keep the system's code and the path", async () => {
    const path = file("missing/x.fa");
    for (const work of [() => collect(readSequenceFile(path)), () => writeSequenceFile(path, "A")]) {
      expect(await refusal(work)).toMatchObject({ code: "file-access", systemCode: "ENOENT", file: path });
    }
    expect((await refusal(() => collect(readSequenceFile(folder)))).systemCode).toBe("EISDIR");
    expect(await refusal(() => collect(readSequenceFile(file("bad.fa", ">a\n!"))))).toMatchObject({
      file: file("bad.fa"),
      line: 2,
    });
  });

  test.runIf(existsSync("/proc/self/fd"))("an abandoned reader closes its file", async () => {
    const openFiles = () => readdirSync("/proc/self/fd").length;
    const before = openFiles();
    const records = readSequenceFile(file("many.fa", ">a\nACGT\n".repeat(50_000)));
    await records.next();
    expect(openFiles()).toBe(before + 1);
    await records.return();
    expect(openFiles()).toBe(before);
  });

  test("a file is replaced, appended to, or left alone", async () => {
    const path = file("modes.fa", ">old\nA");
    await writeSequenceFile(path, [["new", "C"]], { ifExists: "append" });
    expect((await refusal(() => writeSequenceFile(path, "G", { ifExists: "fail" }))).systemCode).toBe("EEXIST");
    expect((await refusal(() => writeSequenceFile(path, "G", { ifExists: "append", gzip: true }))).code).toBe(
      "wrong-format",
    );
    expect(readFileSync(path, "utf8")).toBe(">old\nA\n>new\nC\n");
    await writeSequenceFile(path, readSequenceFile(path, { parseHeader: (header) => header[0] }));
    expect(readFileSync(path, "utf8")).toBe(">o\nA\n>n\nC\n");
  });

  test.each(["replace", "append"])("a failed %s loses nothing and leaves nothing", async (ifExists) => {
    const path = file("kept.fa", ">old\nA\n");
    const before = readdirSync(folder);
    for (const target of [path, file("new.fa")]) {
      await refusal(() => writeSequenceFile(target, ["A".repeat(100_000), ["bad\n", "A"]], { ifExists }));
    }
    expect([readFileSync(path, "utf8"), readdirSync(folder)]).toEqual([">old\nA\n", before]);
  });

  test("FASTA and QUAL are written together, gzipped by name", async () => {
    const record = sequenceRecord("AC", { header: "a", qualities: [1, 200] });
    const [path, qual] = [file("pair.fa.gz"), file("pair.qual")];
    for (let turn = 0; turn < 2; turn++) await writeSequenceFile(path, record, { qual, ifExists: "append" });
    expect(gunzipSync(readFileSync(path)).toString()).toBe(">a\nAC\n>a\nAC\n");
    expect(await collect(readSequenceFile(path, { qual: fileSource(qual) }))).toEqual([record, record]);
  });
});

describe("finding data files", () => {
  const [first, second, third] = ["first", "second", "third"].map((name) => file(name));
  for (const directory of [join(first, "data"), second, third]) mkdirSync(directory, { recursive: true });
  const wanted = file("second/data", "");
  file("third/data", "");

  test("the first file wins, and an absolute path is taken as given", () => {
    expect(findDataFile("data", { searchPath: [first, second, third] })).toBe(wanted);
    expect(findDataFile(file("absent"))).toBe(file("absent"));
  });

  test("SUBPROBLEM_PATH is the default, and then the current directory", () => {
    vi.stubEnv("SUBPROBLEM_PATH", [first, second, ""].join(delimiter));
    expect([findDataFile("data"), findDataFile("package.json")]).toEqual([wanted, resolve("package.json")]);
    vi.stubEnv("SUBPROBLEM_PATH", undefined);
    expect(requireDataFile("package.json")).toBe(resolve("package.json"));
    vi.unstubAllEnvs();
  });

  test("no match is undefined, or a list of the places tried", () => {
    const options = { searchPath: [first, second] };
    expect(findDataFile("absent", options)).toBeUndefined();
    expect(refusal(() => requireDataFile("absent", options)).message).toContain(
      `${join(first, "absent")}, ${join(second, "absent")}`,
    );
  });
});

test.each([0o600, 0o666])("a file that is replaced keeps its mode, %d", async (mode) => {
  const path = file("kept.fa", ">old\nA\n");
  chmodSync(path, mode);
  await writeSequenceFile(path, "C");
  expect(statSync(path).mode & 0o777).toBe(mode);
});
