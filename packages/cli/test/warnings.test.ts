import { expect, test } from "vitest";
import { listed } from "../src/costly-flags.ts";
import { sharesOf, statusLine } from "../src/progress.ts";
import { useCommand } from "./command.ts";

const { run, refusal, file } = useCommand();

test("align warns once of a record that the default matrix does not suit", () => {
  const dna = file("dna.fa", ">q\nACGTACGT\n");
  const late = file("late.fa", `${`>d\n${"ACGT".repeat(200)}\n`.repeat(2)}>p1\nMKRAWSHDVY\n>p2\nMKRAWSHDVY\n`);
  const { status, stderr } = run(["align", dna, late, "--score-only"]);
  expect(status).toBe(0);
  expect(stderr.match(/".*" looks like .*EDNAFULL/g)).toEqual([expect.stringContaining('"p1" looks like a protein')]);
  expect(run(["align", dna, late, "--score-only", "--matrix", "EDNAFULL"]).stderr).not.toContain("looks like");
  expect(run(["align", dna, file("p.fa", ">p\nMKVLEEF\n")]).stderr).toMatch(/"q" looks like nucleotides.*BLOSUM62/);
});

test("the flag that passes the memory limit is named", () => {
  const rna = file("rna.fa", `>r\n${"GGGAAAUCC".repeat(6)}\n`);
  const limit = ["--memory-limit", "2M"];
  expect(refusal(1, ["fold", rna, "--within", "30", ...limit])).toMatch(/--within 30 passed .* after \d+ results/);
  expect(refusal(1, ["align", rna, rna, "--top", "1000000", ...limit])).toContain("--top 1000000 passed");
  expect(refusal(1, ["align", rna, rna, "--posterior", "--memory-limit", "1K"])).toContain("with --posterior");
});

test("a listing is counted, and passes have a label or a share of the bar", () => {
  const lines: string[] = [];
  const items = listed(
    "--within 1",
    () => "ab",
    Infinity,
    (at) => lines.push(statusLine({ ...at, label: "listing" }, 5, 80)),
  );
  expect([items, lines]).toEqual([
    ["a", "b"],
    ["listing 1 so far  0:05", "listing 2 so far  0:05"],
  ]);
  expect(statusLine({ done: 1, total: 4, label: "counting" }, 30, 43)).toBe("counting [##------]  25%  1:30 left");
  const shares: number[] = [];
  for (const pass of sharesOf(({ done, total }) => shares.push(done / total), [1, 3])) {
    for (const done of [5, 10]) pass({ done, total: 10 });
  }
  expect(shares).toEqual([0.125, 0.25, 0.625, 1]);
});

test.each([["seq", "revcomp"], ["seq", "translate"], ["fold"]])("%s %s warns once of proteins", (...command) => {
  const { status, stderr } = run([...command, "-"], ">dna\nACGTNNNNNNRY\n>a\nMKRAWSHDVY\n>b\nMKRAWSHDVY\n");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^subproblem: warning: "a" looks like a protein.*\n$/)]);
});

test("--quality-encoding on FASTA is not passed over", () => {
  const flag = ["--quality-encoding", "phred64"];
  for (const name of ["convert", "stats"])
    expect(run(["seq", name, "-", ...flag], ">a\nA\n").stderr).toContain("no effect");
  expect(run(["seq", "convert", "-", ...flag], "@a\nA\n+\nh\n").stderr).toBe("");
  expect(refusal(2, ["seq", "convert", "-", "--input-format", "fasta", ...flag])).toContain("no effect");
});

test("a space among FASTQ qualities is refused with advice", () => {
  expect(refusal(1, ["seq", "convert", "-"], "@a\nAC\n+\nI I\n")).toContain("Remove the spaces.");
});

test.each([["--gap-open=1e308"], ["--gap-extend=1e308"], ["--match=1", "--mismatch=-1e308"]])(
  "%s is bad usage",
  (...flags) => {
    expect(refusal(2, ["align", "samples/hba.fasta", "samples/hbb.fasta", ...flags])).toContain("at most");
  },
);

test.each([
  ["cm", "gnra.cm"],
  ["hmm", "finger.hmm"],
])("a failed row of %s score names the file", (command, model) => {
  const path = file("gapped.fa", ">x\nAC?GU\n");
  expect(refusal(1, [command, "score", `samples/${model}`, path])).toContain(`${path}: x against`);
});
