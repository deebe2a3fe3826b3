import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it, vi } from "vitest";
import { borrower, Shelf } from "../src/commands/cm/shelf.ts";
import { useCommand } from "./command.ts";

const { run, output, refusal, file, start } = useCommand();
const [gnra, uncg, forks, hairpins] = ["gnra.cm", "uncg.cm", "forks.cm", "hairpins.fasta"].map(
  (name) => `samples/${name}`,
);
const link = (...args: string[]) => ["cm", "link", ...args];
const rows = (text: string) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
const json = (args: string[], input?: Uint8Array) => rows(output([...args, "--format", "json"], input));
const names = (args: string[]) => json(args).map(({ a, b }) => `${a} ${b}`);

/** A file of many copies of a model, each with a name of its own. */
function copies(path: string, count: number): string {
  const text = readFileSync(path, "utf8");
  return file(`${count}.cm`, Array.from({ length: count }, (_, k) => text.replace(/NAME .*/g, `$&${k}`)).join(""));
}

describe("cm link", () => {
  it("is exact unless told otherwise, and reads gzip from standard input", () => {
    expect(json(link("-", uncg), gzipSync(readFileSync(gnra)))).toEqual([
      {
        a: "gnra",
        b: "uncg",
        linkScore: expect.closeTo(4.193, 3),
        scoreA: expect.closeTo(4.193, 3),
        scoreB: expect.closeTo(5.614, 3),
        rna: "GGCAUCGUAAGGCC",
        structureA: "(((.,(....))))",
        structureB: "(((..(....))))",
        nodesA: expect.any(Array),
        nodesB: expect.any(Array),
      },
    ]);
  });

  it("prints CMCompare's line, and its quiet and verbose forms", () => {
    const args = link(gnra, uncg, "--method", "cmcompare");
    const head = "samples/gnra.cm   samples/uncg.cm      2.711      3.047";
    expect(output([...args, "--format", "cmcompare", "-e"])).toBe(
      `${head} GGC_GCC (((_))) (((_))) [1,2,3,10] [1,2,3,11]\n`,
    );
    expect(output([...args, "-q"])).toBe(`${head}\n`);
    expect(output([...args, "-v"])).toMatch(
      /^2\.7111\d+\nNodes: \[1,2,3,10]\nGGCGCC\n\(\(\(\)\)\)\n\nLabel.*E +45 +10\n\n3\.047.*\n\+{12}\n$/s,
    );
  });

  it("lists every derivation that ties", () => {
    const args = link(forks, gnra, "--model-a", "short-fork", "--global", "--method", "cmcompare");
    const blocks = output([...args, "-v"])
      .split("++++++++++++\n")
      .slice(0, -1);
    expect(new Set(blocks).size).toBe(blocks.length);
    expect(blocks[0].split("\n")[2]).toBe(json(args)[0].rna);
    expect(blocks[0]).toMatch(/\nD +\d+ +\d+ +-10000\.000 \nE /);
  });

  it("says when there is no link", () => {
    const args = link(gnra, forks, "--model-b", "EX00003", "--global");
    expect(output(args)).toBe("gnra against fork: no link\n");
    expect(output([...args, "-v"])).toBe("samples/gnra.cm   fork no link\n");
    expect(json(args)).toMatchObject([{ linkScore: null, rna: null }]);
  });

  it("pairs each with each, or all with all", () => {
    expect(names(link(gnra, forks))).toEqual(["gnra fork", "gnra short-fork", "gnra box"]);
    const picked = ["--model", "gnra", "--model", "box", "--model", "EX00003"];
    expect(names(link("--all", forks, gnra, ...picked))).toEqual(["fork box", "fork gnra", "box gnra"]);
  });

  it("reports a pair that passes the memory limit in its row, and goes on", () => {
    const { status, stdout } = run(link(forks, gnra, "--memory-limit", "30K", "--format", "json"));
    expect(status).toBe(1);
    expect(rows(stdout).map((row) => "error" in row)).toEqual([true, true, false]);
  });

  it.each<[number, string[], RegExp]>([
    [2, [gnra], /two model files/],
    [2, [gnra, uncg, "--global", "--pend", "0.1"], /--pend has no effect with --global/],
    [2, [gnra, uncg, "-q", "--format", "json"], /--quiet has no effect/],
    [2, [gnra, uncg, "--model", "gnra"], /--model-a/],
    [1, ["--all", gnra], /two models or more/],
    [1, [gnra, forks, "--model-b", "knot"], /^samples\/forks.cm: no model .* "knot"$/],
    [1, [gnra, hairpins], /^samples\/hairpins.fasta, line 1: Expected INFERNAL/],
  ])("ends with status %i for %j", (status, args, message) => {
    expect(refusal(status, link(...args))).toMatch(message);
  });
});

describe("cm score", () => {
  it("gives both scores and the structure", () => {
    expect(json(["cm", "score", gnra, hairpins])[2]).toEqual({
      model: "gnra",
      id: "blurred",
      cyk: expect.closeTo(11.88, 2),
      inside: expect.closeTo(13.57, 2),
      structure: "(((((.....)))))",
    });
  });

  it("reports a bad sequence in its row, and goes on", () => {
    const args = ["cm", "score", forks, "-", "--model", "box", "--no-inside", "--format", "tsv"];
    const { status, stdout } = run(args, ">p\nMVLS\n>r\nAUGAUGAA\n");
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^model\tid\tcyk\tstructure\terror\nbox\tp\tNA\tNA\t"""L"" at position 3 .*"\nbox\tr\t[\d.]+\t\.{8}\t\n$/,
    );
  });
});

describe("the same bytes", () => {
  // Each job is just large enough to be given threads.
  const sequences = Array.from({ length: 36 }, (_, k) => `>s${k}\n${"GGCAUCUUCGGGCC".repeat(2).slice(k % 9)}\n`);
  const links = link("--all", copies(forks, 5), "--format", "json");
  const scores = ["cm", "score", forks, file("many.fasta", sequences.join("")), "--format", "json"];

  async function inParallel(...commands: string[][]): Promise<string[]> {
    return Promise.all(commands.map(async (args) => (await start(args).stdout.toArray()).join("")));
  }

  it.each([
    ["link", links, 105],
    ["score", scores, 108],
  ])("come from one thread, many and shards of cm %s", async (_, args, count) => {
    const ways = [
      ["--threads", "1"],
      ["--threads", "2"],
      ["--shard", "1/2"],
      ["--shard", "2/2"],
    ];
    const [one, many, ...shards] = await inParallel(...ways.map((flags) => [...args, ...flags]));
    expect(rows(one)).toHaveLength(count);
    expect([many, shards.join("")]).toEqual([one, one]);
  });

  it("come from a run that was killed and resumed", async () => {
    const path = file("links");
    const child = start([...links, "--output", path, "--threads", "1"]);
    const exit = once(child, "exit");
    try {
      await vi.waitFor(() => expect(readdirSync(dirname(path)).join()).toMatch(/resume($|,)/), {
        timeout: 60_000,
        interval: 2,
      });
    } finally {
      child.kill("SIGKILL");
    }
    await exit;
    expect(existsSync(path)).toBe(false);
    expect(run([...links, "--output", path])).toMatchObject({ status: 0, stderr: expect.stringContaining("resuming") });
    expect(readFileSync(path, "utf8")).toBe(output(links));
  });
});

it("keeps the models of a large file on disk, where threads find them", async () => {
  const path = copies(uncg, 900);
  const shelf = new Shelf();
  await shelf.add([path]);
  const [first, last] = [shelf.entries[0], shelf.entries[899]];
  expect(last.stored).toHaveProperty("descriptor");
  expect(borrower()(last)).toEqual({ ...borrower()(first), name: "uncg899" });
  const lastRows = json(link("--all", path, "--method", "cmcompare", "--threads", "2", "--shard", "4000/4000"));
  expect(lastRows.at(-1)).toMatchObject({ a: "uncg898", b: "uncg899" });
  expect(new Set(lastRows.map(({ linkScore }) => linkScore)).size).toBe(1);
});
