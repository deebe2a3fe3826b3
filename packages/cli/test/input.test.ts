import { once } from "node:events";
import { expect, test } from "vitest";
import { useCommand } from "./command.ts";

const { run, output, refusal, file, start } = useCommand();
const alignment = "# STOCKHOLM 1.0\nh1 GGG-AAAUCC\nh2 GGCA.AAGCC\n//\n";
const unaligned = ">h1\nGGGAAAUCC\n>h2\nGGCAAAGCC\n";

test.each([
  [["fold", "-"]],
  [["align", "-", "samples/stems.fasta"]],
  [["cm", "score", "samples/gnra.cm", "-"]],
  [["hmm", "score", "samples/finger.hmm", "-"]],
])("%j reads an alignment's rows without their gaps, and takes --input-format", (args) => {
  const expected = output(args, unaligned);
  expect(output(args, alignment)).toBe(expected);
  expect(refusal(1, [...args, "--input-format", "fasta"], alignment)).toContain("Stockholm, not FASTA");
});

test("the seq commands keep the gaps, and name the format", () => {
  expect(output(["seq", "convert", "-"], alignment)).toBe(">h1\nGGG-AAAUCC\n>h2\nGGCA-AAGCC\n");
  expect(output(["seq", "stats", "-"], alignment)).toMatch(/stockholm +2 +20 /);
  expect(output(["seq", "convert", "-", "--input-format", "table"], "@a\tmkv\n")).toBe(">@a\nmkv\n");
});

test("uneven lines are joined with a warning that names the flag which parts them", () => {
  const text = "GGGAAAUCC\nGGGGAAAACCCC\n";
  expect(run(["fold", "-"], text).stderr).toMatch(/^subproblem: warning: standard input: .*--one-per-line.\n$/);
  expect(run(["fold", "-", "--one-per-line"], text)).toEqual({
    status: 0,
    stderr: "",
    stdout: output(["fold", "-"], ">line1\nGGGAAAUCC\n>line2\nGGGGAAAACCCC\n"),
  });
  expect(refusal(2, ["fold", "-", "--one-per-line", "--input-format", "embl"])).toContain("no effect");
});

test("Phred+64 gets one warning where qualities matter, and a flag that mends them", () => {
  const reads = "@r\nACGT\n+\nhhfB\n";
  const sam = ["align", "-", "samples/constructs.fasta", "--format", "sam"];
  for (const args of [["seq", "convert", "-"], ["seq", "stats", "-"], sam]) {
    expect(run(args, reads).stderr.match(/Phred\+64.*--quality-encoding phred64/g)).toHaveLength(1);
  }
  expect(output([...sam, "--quality-encoding", "phred64"], reads)).toContain("\tACGT\tIIG#\t");
  expect(run(["fold", "-"], reads).stderr).toBe("");
});

test("headers in another encoding get one warning", () => {
  const { stderr } = run(["seq", "convert", "-"], Buffer.from(">s1 \xd1\xf9\xc6\xb7\nA\n>s2 \xd1\xf9\nC\n", "latin1"));
  expect(stderr).toMatch(/^subproblem: warning: standard input, line 1: .*Latin-1.*iconv.*\n$/);
});

test("a temporary folder that is missing is named, and standard input is not blamed", async () => {
  const folder = file("no-such-folder");
  const child = start(["align", "-", "samples/hba.fasta"], { TMPDIR: folder });
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  // The run ends before it has taken all of this.
  child.stdin.on("error", () => {}).end(`>a\n${"ACGT".repeat(4_500_000)}\n`);
  expect((await once(child, "close"))[0]).toBe(1);
  expect(stderr).toMatch(`subproblem: cannot write to the temporary folder ${folder}: no such file`);
});
