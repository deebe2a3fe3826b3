import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { manifest } from "../../../scripts/project.ts";
import { byteSize, decimal, integer } from "../src/flags.ts";
import { jsonLine, table, tsvLine } from "../src/formats.ts";
import { progressLine } from "../src/progress.ts";
import { useCommand } from "./command.ts";

const { run, output, refusal, start, file } = useCommand("packages/cli/test/toy/index.ts");

describe("usage", () => {
  it("prints the version and help", () => {
    expect(output(["--version"])).toBe(`${manifest.version}\n`);
    expect(output(["toy", "pairs", "--help"])).toContain("--shard <i/n>");
    expect(run([])).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("Usage:") });
  });

  it("reads negative numbers and sizes", () => {
    expect(output(["flags", "--number", "-2.5", "--size", "2G"])).toBe('{"top":1,"number":-2.5,"size":2147483648}\n');
  });

  it.each([
    [["flag"], "unknown command 'flag' (Did you mean flags?)"],
    [["flags", "--top", "0"], "option '--top <k>' argument '0' is invalid. Give a whole number, at least 1."],
    [["flags", "--brief", "--top", "1"], "--top has no effect with --brief"],
    [["ids"], "missing required argument 'file'"],
    [["toy", "pairs", "-", "-"], "standard input (-) can stand for only one file; name the other"],
  ])("refuses %j", (args, message) => expect(refusal(2, args)).toBe(message));

  it("takes nothing that only looks like a number", () => {
    for (const text of ["", " ", "1x", "0x10", "1,5", "NaN", "Infinity", "1e999", "--top"]) {
      for (const parse of [decimal(), integer(), byteSize]) expect(() => parse(text), text).toThrow(/^Give/);
    }
    expect(() => integer()("9007199254740993")).toThrow();
    expect(decimal()("-0")).toBe(0);
    expect(["512", "1k", "1.5 MiB", "1GB"].map(byteSize)).toEqual([512, 1024, 1572864, 2 ** 30]);
  });
});

describe("input", () => {
  it("reads standard input, compressed or not", () => {
    expect(output(["ids", "-"], ">a\nAC\n>b\nG\n")).toBe("a\nb\n");
    expect(output(["ids", "-"], gzipSync("\ufeff>a\r\nAC\r\n"))).toBe("a\n");
  });

  it("names the file and the cause", () => {
    expect(refusal(1, ["ids", "missing.fa"])).toBe("missing.fa: no such file or directory");
    expect(refusal(1, ["ids", "packages"])).toBe("packages: is a directory, not a file");
    expect(refusal(1, ["ids", "-"], "\n")).toBe("standard input: is empty: it holds no sequences");
    expect(refusal(1, ["ids", "package.json"])).toMatch(/^package.json, line 1/);
    expect(refusal(1, ["ids", file("model.json", "{}\n")])).toMatch(/model.json, line 1/);
  });

  it("tells a bug from bad input", () => {
    expect(run(["bug"])).toMatchObject({ status: 70, stderr: expect.stringMatching(/internal error.*oops.* at /s) });
  });
});

describe("a running command", () => {
  it("ends quietly when its reader leaves", async () => {
    const child = start(["flood"]);
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await Promise.all([once(child, "exit"), child.stderr.toArray()])).toEqual([[0, null], []]);
  });

  it("stops on Ctrl-C in the middle of synchronous work", async () => {
    const child = start(["spin"]);
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  });
});

describe("formats", () => {
  it("writes the impossible as null and counts in full", () => {
    expect(jsonLine({ score: -Infinity, count: 2n ** 64n })).toBe('{"score":null,"count":"18446744073709551616"}\n');
  });

  it("keeps users' text in its cell", () => {
    expect(tsvLine(["a\tb\n", "\x1b[2J", null, -Infinity, 1.5])).toBe("a\\tb\\n\t\\u001b[2J\tNA\tNA\t1.5\n");
    const rows = [
      ["a\nb", 5],
      ["c", 120],
    ];
    expect(table(["id", "n"], rows)).toBe("id      n\na\\nb    5\nc     120\n");
  });

  it("draws a bar with the time left, within the terminal's width", () => {
    expect(progressLine(0.25, 30, 34)).toBe("[##------]  25%  1:30 left");
    expect(progressLine(0.5, 3725, 28)).toBe("[#-]  50%  1:02:05 left");
    expect(progressLine(Number.NaN, 1, 10)).toBe("[]   0%");
  });
});
