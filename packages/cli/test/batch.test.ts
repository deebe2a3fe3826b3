import { spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { chunksOf, spanOf, totalSeconds } from "../src/batch/chunks.ts";
import type { AnyPlan } from "../src/batch/job.ts";
import { pairs } from "../src/batch/pairs.ts";
import { writeInOrder } from "../src/batch/write-in-order.ts";
import { useCommand } from "./command.ts";

const { run, output, refusal, start, file } = useCommand("packages/cli/test/toy/index.ts");

const fasta = (ids: string[]) => ids.map((id, i) => `>${id}\n${"A".repeat(1 + ((i * 7) % 11))}\n`).join("");
const left = file("a.fa", fasta(["a0", "a1", "a2", "é3", "a4", "a5"]));
const right = file("b.fa", fasta(["b0", "slow", "b2", "odd", "b4", "b5", "b6"]));
const withBad = file("bad.fa", fasta(["b0", "bad", "b2", "b3", "b4"]));
const toy = (...args: string[]) => ["toy", "pairs", ...args];
const leftovers = (name: string) => readdirSync(file("")).filter((each) => each.startsWith(`${name}.`));
const planOf = (fields: object) => ({ seconds: (task: { seconds: number }) => task.seconds, ...fields }) as AnyPlan;

async function stderrOf(args: string[], env: object) {
  return (await start(args, env).stderr.toArray()).join("");
}

/** Kills a run that hangs at one pair, once it has a checkpoint. */
async function killedRun(args: string[], name: string, pair: string) {
  const child = start([...args, "--output", file(name)], { TOY_HANG_AT: pair });
  try {
    await vi.waitFor(() => expect(leftovers(name).join()).toMatch(/resume($|,)/), { timeout: 60_000, interval: 10 });
  } finally {
    child.kill("SIGKILL");
  }
  await once(child, "exit");
}

describe("the same bytes", () => {
  it.each(["tsv", "json"])("come from one thread, many, and shards, as %s", (format) => {
    const args = toy(left, right, "--format", format);
    const whole = run([...args, "--threads", "1"]);
    expect(whole.stdout.split("\n")).toHaveLength(format === "tsv" ? 44 : 43);
    expect(whole).toMatchObject({ status: 0, stderr: "subproblem: warning: an odd record\n" });
    expect(run([...args, "--threads", "3"])).toEqual(whole);
    expect(["1/3", "2/3", "3/3"].map((shard) => output([...args, "--shard", shard])).join("")).toBe(whole.stdout);
  });

  it("come from threads started from source", () => {
    const args = toy(left, right, "--threads", "2");
    const source = spawnSync(process.execPath, ["--import", "tsx", "packages/cli/test/toy/main.ts", ...args]);
    expect(String(source.stdout), String(source.stderr)).toBe(output(args));
  });

  it("come from standard input, even when it is too long to keep in memory", () => {
    const long = `>x\n${`${"A".repeat(999)}\n`.repeat(17_000)}>y\nAC\n`;
    const args = toy(file("one.fa", ">a\nA\n"), "-", "--threads", "1", "--output", file("piped"));
    output(args, long);
    expect(readFileSync(file("piped"), "utf8")).toBe("a\tb\tproduct\na\tx\t16983000\na\ty\t2\n");
  });
});

describe("shards", () => {
  it("part the tasks in order, each within one task of an equal cost", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.integer({ min: 0, max: 100 })), fc.integer({ min: 1, max: 9 }), async (costs, n) => {
        const tasks = costs.map((cost, id) => ({ id, seconds: cost / 1000 }));
        const plan = planOf({ tasks: () => tasks });
        const total = await totalSeconds(plan);
        const gathered = [];
        for (let index = 1; index <= n; index++) {
          let seconds = 0;
          for await (const chunk of chunksOf(plan, { ...spanOf({ index, count: n }, total), skip: 0 })) {
            gathered.push(...chunk.tasks);
            seconds += chunk.seconds;
          }
          // The slack covers the floor under a free task's cost.
          expect(Math.abs(seconds - total / n)).toBeLessThanOrEqual(Math.max(0, ...costs) / 1000 + 2e-6);
        }
        expect(gathered).toEqual(tasks);
      }),
    ));

  it.each(["0/2", "3/2", "1"])("refuse %s", (shard) => {
    expect(refusal(2, toy(left, right, "--shard", shard))).toContain("Give i/n");
  });
});

describe("threads", () => {
  it("start only for a large job", async () => {
    const args = toy(left, right, "--threads", "2");
    expect(await stderrOf([...args, "--seconds", "1e-6"], { TOY_TELL: 1 })).toContain("on the main thread");
    expect(await stderrOf(args, { TOY_TELL: 1 })).toContain("on a worker");
  });

  it("report a job that cannot start, once", async () => {
    expect(await stderrOf(toy(left, right, "--threads", "2"), { TOY_REFUSE: 1 })).toBe("subproblem: cannot start\n");
  });

  it("feed a plan that collects", () => {
    expect(run(toy(left, withBad, "--threads", "2", "--collect")).stderr).toContain(
      `sum ${(1 + 8 + 4 + 11 + 7 + 3) * 23}\n`,
    );
  });
});

describe("memory", () => {
  it("holds no more chunks than the window, whatever order they end in", async () => {
    let made = 0;
    const written: string[] = [];
    async function* chunks() {
      for (; made < 40; made++) {
        expect(made - written.length).toBeLessThan(4);
        yield { tasks: [made], seconds: 1 };
      }
    }
    const later = ([task]: number[]) => new Promise((done) => setTimeout(done, (task * 5) % 3, [`${task}`]));
    const sink = { write: (text: string) => written.push(text) };
    await writeInOrder(planOf({}), chunks(), { window: 4, run: later } as never, sink as never, () => {});
    expect(written).toEqual(Array.from({ length: 40 }, (_, task) => `${task}`));
  });

  it.each([
    [1, 1],
    [2 ** 30, 3],
  ])("holds the inner items of size %d by reading them %d times", async (size, reads) => {
    const inner = vi.fn(() => "xy");
    const all = [];
    const outer = () => "abc";
    for await (const pair of pairs(outer, inner, () => size)()) all.push(pair.join(""));
    expect(all.join()).toBe("ax,ay,bx,by,cx,cy");
    expect(inner).toHaveBeenCalledTimes(reads);
  });
});

describe("a failing task", () => {
  it("gets its own row while the rest go on", () => {
    const result = run(toy(left, withBad, "--threads", "1"));
    const rows = result.stdout.trimEnd().split("\n").slice(1);
    expect(rows.map((row) => row.endsWith("\ttoo bad"))).toEqual(Array.from({ length: 30 }, (_, i) => i % 5 === 1));
    expect(result.status).toBe(1);
    expect(result.stderr).toMatch(/^subproblem: a0 against bad: too bad\n.*subproblem: 6 of 30 tasks failed\n$/s);
    expect(run(toy(left, withBad, "--threads", "2"))).toEqual(result);
  });

  it("gets one line when it is alone", () => {
    const lone = file("lone.fa", ">bad\nA\n");
    expect(refusal(1, toy(lone, lone))).toBe("bad against bad: too bad");
  });

  it("differs from a bad file, which ends the run after the rows before it", () => {
    const cut = file("cut.fq", "@a\nACGTACGTAC\n+\nIIIIIIIIII\n@b\nACGT\n+\nII\n");
    const result = run(toy(cut, right, "--threads", "1"));
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("cut.fq, line") });
    expect(result.stdout.split("\n")).toHaveLength(9);
    expect(run(toy(cut, right, "--threads", "2"))).toEqual(result);
    expect(run(toy(left, "missing.fa"))).toMatchObject({ status: 1, stdout: "" });
  });
});

describe("--output", () => {
  it.each(["1", "2"])("resumes a run killed on %s threads, and remembers its failures", async (threads) => {
    const name = `killed${threads}`;
    const args = toy(left, withBad, "--seconds", "0.006");
    await killedRun([...args, "--threads", threads], name, "a4 b2");
    expect(existsSync(file(name))).toBe(false);
    const partial = leftovers(name).find((each) => each.endsWith(".partial"));
    appendFileSync(file(`${partial}`), "half a row ".repeat(200));

    const resumed = run([...args, "--output", file(name)]);
    expect(resumed).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/resuming.*6 of 30/s) });
    expect(resumed.stderr.match(/\S+(?= against bad)/g)).toEqual(["a0", "a1", "a2", "é3", "a4", "a5"]);
    expect(readFileSync(file(name), "utf8")).toBe(run([...args, "--threads", "1"]).stdout);
    expect(leftovers(name)).toEqual([]);
  });

  it.each(["flags", "inputs"])("never resumes from other %s", async (change) => {
    const path = file(`${change}-b.fa`, fasta(["b0", "b1", "b2"]));
    const args = toy(left, path, "--threads", "1");
    await killedRun(args, change, "a5 b0");
    if (change === "flags") args.push("--format", "json");
    else file(`${change}-b.fa`, fasta(["c0", "b1", "b2"]));
    expect(run([...args, "--output", file(change)]).stderr).toContain("afresh");
    expect(readFileSync(file(change), "utf8")).toBe(output(args));
    expect(leftovers(change)).toEqual([]);
  });

  it.each([0o600, 0o666, 0o444])("keeps the mode %d of the file that it replaces", (mode) => {
    const path = file(`mode-${mode}`, "old");
    chmodSync(path, mode);
    output(toy(left, right, "--threads", "1", "--output", path));
    expect([statSync(path).mode & 0o777, readFileSync(path, "utf8").length > 3]).toEqual([mode, true]);
  });

  it("writes through a link", () => {
    symlinkSync(file("target", "old"), file("link"));
    output(toy(left, right, "--threads", "1", "--output", file("link")));
    expect(lstatSync(file("link")).isSymbolicLink()).toBe(true);
    expect(readFileSync(file("target"), "utf8")).toMatch(/^a\tb\tproduct\n/);
  });

  it("refuses a path that it cannot or must not write", () => {
    expect(refusal(2, toy(left, right, "--output", right))).toContain("would replace an input");
    expect(refusal(1, toy(left, right, "--output", "no/such/folder"))).toBe(
      "no/such/folder: no such file or directory",
    );
    expect(refusal(1, toy(left, right, "--output", "packages"))).toBe("packages: is a directory, not a file");
  });
});
