import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format } from "node:util";
import { afterEach, expect, test, vi } from "vitest";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const files = readdirSync(here("../src")).filter((file) => !["index.ts", "is-main.ts"].includes(file));
const script = process.argv[1];

afterEach(() => {
  process.argv[1] = script;
  vi.restoreAllMocks();
});

async function printedBy(file: string): Promise<string> {
  process.argv[1] = here(`../src/${file}`);
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import(/* @vite-ignore */ here(`../src/${file}`));
  return log.mock.calls.map((args) => format(...args)).join("\n");
}

function run(path: string, args: string[], input = "") {
  const options = { input, encoding: "utf8", cwd: here("../../..") } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", "tsx", here(path), ...args], options);
  return { status, stdout, stderr };
}

// A module runs once, so these go in an order where each comes before those that import it.
test.each(files)("%s prints a result when it is the program", async (file) => {
  expect(await printedBy(file)).toMatchSnapshot();
});

test("an example that another imports stays quiet", () => {
  expect(run("../src/own-solver.ts", []).stdout).toMatch(/^(remembering .*\n){3}$/);
});

test("the tutorial aligns pairs of lines, and reports an odd last one", () => {
  expect(run("../bin/needleman-wunsch.ts", ["1"], "AC\r\nC\r\n\r\nG\r\nT")).toEqual({
    status: 1,
    stdout: [
      "AC against C: score 0\ninside 1\n  AC\n  -C\noutside 1\n  AC\n  -C\n",
      " against G: score -1\ninside 1\n  -\n  G\noutside 1\n  -\n  G\n",
    ].join(""),
    stderr: expect.stringContaining("Line 5 is the last and has no partner"),
  });
});
