import { readFileSync } from "node:fs";
import { alignmentScore, substitutionMatrixNames } from "@subproblem/bio-grammars";
import { describe, expect, test } from "vitest";
import { useCommand } from "./command.ts";

const { run, output, refusal, file } = useCommand();
const haemoglobins = ["align", "samples/hba.fasta", "samples/hbb.fasta"];
const words = (text: string) => text.split(" ").filter(Boolean);
const lines = (text: string) => text.split("\n").slice(0, -1);
const objects = (text: string) => lines(text).map((line) => JSON.parse(line));

let serial = 0;
const fasta = (records: Record<string, string>) =>
  file(
    `${serial++}.fasta`,
    Object.entries(records)
      .map(([id, letters]) => `>${id}\n${letters}\n`)
      .join(""),
  );
const pair = (a: string, b: string, flags = "") => ["align", fasta({ a }), fasta({ b }), ...words(flags)];
const cheap = "--match 2 --mismatch -3 --gap-open 2 --gap-extend 1";

describe("formats", () => {
  test("text has the scoring, the figures and wrapped rows with their positions", () => {
    expect(run(pair("TTACGTAAAAAACGTC", "acgtcgtc", `${cheap} --mode global --width 6 --count`))).toEqual({
      status: 0,
      stderr: "",
      stdout: `a against b
Scoring: global, match 2, mismatch -3, gap open 2, gap extend 1
Score: 6
Alignments with the best score: 1
Identity: 8/16 (50.0%)  Similarity: 8/16 (50.0%)  Gaps: 8/16 (50.0%)

a  1 TTACGT 6
       ||||
b  1 --acgt 4

a  7 AAAAAA 12

b  4 ------ 4

a 13 CGTC 16
     ||||
b  5 cgtc 8

`,
    });
  });

  test("with no flags, the scoring is needle's and is said", () => {
    const { stdout, stderr } = run([...haemoglobins, "--format", "json", "--count"]);
    expect(objects(stdout)).toMatchObject([{ a: "HBA_HUMAN", b: "HBB_HUMAN", score: 292.5, coOptimal: "2" }]);
    expect(stderr).toBe("subproblem: scoring: semiglobal (end gaps free), BLOSUM62, gap open 10, gap extend 0.5\n");
    expect(output(pair("ACGU", "TTACGTTT"))).toMatch(/EDNAFULL.*\nScore: 20\n/);
  });

  test("tsv and fasta give each rank", () => {
    const args = pair("GGACGT", "ACGTA", `${cheap} --mode local --top 2`);
    expect(lines(output([...args, "--format", "tsv"])).map((line) => line.replaceAll("\t", " "))).toEqual([
      "a b rank score startA endA startB endB identities gaps alignedA alignedB error",
      "a b 1 8 2 6 0 4 4 0 ACGT ACGT ",
      expect.stringMatching(/^a b 2 6 /),
    ]);
    expect(output([...args, "--format", "fasta"])).toMatch(
      /^>a 3-6 rank=1 score=8\nACGT\n>b 1-4 rank=1 score=8\nACGT\n>a .* rank=2/,
    );
  });

  test("--top stops when the alignments run out, and --band narrows them", () => {
    const count = (flags: string) =>
      lines(output(pair("AC", "AG", `--mode global --top 99 --format json ${flags}`))).length;
    expect([count(""), count("--band 0")]).toEqual([13, 1]);
  });

  test("--posterior gives each column's probability", () => {
    // One pair against two alignments of two gaps each, all scoring 0.
    const args = pair("A", "A", "--mode global --match 0 --mismatch 0 --gap-open 0 --posterior");
    expect(objects(output([...args, "--format", "json"]))).toMatchObject([
      { posterior: [0.333333], matchProbabilities: [[0, 0, 0.333333]] },
    ]);
    expect(output(pair("A", "A", "--mode global --posterior --temperature 1e6"))).toMatch(/b 1 A 1\n {4}3\n/);
  });

  test("the help has the gap formula and every matrix", () => {
    const help = output(["align", "--help"]);
    for (const fact of ["gap-open + (k - 1) * gap-extend", ...substitutionMatrixNames]) expect(help).toContain(fact);
  });
});

describe("SAM", () => {
  const records = (args: string[], input?: string) =>
    lines(output([...args, "--format", "sam"], input))
      .filter((line) => line[0] !== "@")
      .map((line) => line.replaceAll("\t", " "));

  test.each([
    ["local", "GGACGTTGCAGG", "TTTACGTATGCATT", "a 0 b 4 255 2S4M1D4M2S * 0 0 GGACGTTGCAGG * AS:i:14 NM:i:1"],
    ["semiglobal", "ACGUNCGG", "TTACGTNC", "a 0 b 3 255 6M2S * 0 0 ACGTNCGG * AS:i:12 NM:i:1"],
    ["global", "ACGTGG", "TTACGT", "a 0 b 1 255 2D4M2I * 0 0 ACGTGG * AS:i:2 NM:i:4"],
    ["local", "AAAA", "CCCC", "a 4 * 0 0 * * 0 0 AAAA * AS:i:0 ZR:Z:b"],
    ["global", "", "", "a 4 * 0 0 * * 0 0 * * AS:i:0 ZR:Z:b"],
  ])("%s, %s against %s", (mode, a, b, expected) => {
    expect(records(pair(a, b, `${cheap} --mode ${mode}`))).toEqual([expected]);
  });

  test("qualities are kept, later ranks are secondary, and a fractional score is not lost", () => {
    const args = ["align", "-", fasta({ b: "ACGTAA" }), ...words("--mode global --top 2 --count")];
    expect(records(args, "@r\nACGT\n+\nII#5\n")).toEqual([
      "r 0 b 1 255 4M2D * 0 0 ACGT II#5 AS:i:10 ZS:f:9.5 NM:i:2 ZC:Z:1",
      expect.stringMatching(/^r 256 b /),
    ]);
  });

  const references = fasta({ chrA: "TTTTTTTTCCCC", chrB: "GGGACGTACGGATCAGGG", chrC: "NNNN", chrD: "ACGTACG" });
  const brief = (line: string) => line.split(" ").slice(0, 4).join(" ");

  test("a read has one primary line, its best, however the work is split", () => {
    const args = ["align", fasta({ r1: "ACGTACGGATCA", r2: "TTTTCC", r3: "" }), references, "--mode", "local"];
    expect(records(args).map(brief)).toEqual([
      "r1 0 chrB 4",
      expect.stringMatching(/^r1 256 chrA /),
      "r1 256 chrD 1",
      "r2 0 chrA 5",
      expect.stringMatching(/^r2 256 chrB /),
      expect.stringMatching(/^r2 256 chrD /),
      "r3 4 * 0",
    ]);
    expect([1, 2, 3, 4].flatMap((part) => records([...args, "--shard", `${part}/4`]))).toEqual(records(args));
  });

  test("a read on the reverse strand is written as the reference has it", () => {
    const args = ["align", "-", references, ...words("--mode infix --both-strands")];
    expect(records(args, "@r\nTGATCCGT\n+\n!#%')+-/\n")[0]).toBe(
      "r 16 chrB 8 255 8M * 0 0 ACGGATCA /-+)'%#! AS:i:40 NM:i:0",
    );
  });

  test("a pair that fails costs a read only that reference", () => {
    const { status, stdout, stderr } = run([
      "align",
      fasta({ r: "ACGT", s: "A-T" }),
      fasta({ bad: "AC-T", b: "ACGT" }),
      "--format",
      "sam",
    ]);
    expect(lines(stdout.replaceAll("\t", " ")).slice(-2).map(brief)).toEqual(["r 0 b 1", "s 4 * 0"]);
    expect([status, stderr.match(/\w+ against \w+/g)]).toEqual([1, ["r against bad", "s against bad", "s against b"]]);
  });

  test("reads of one name get a warning", () => {
    const { stderr } = run(["align", "-", references, "--format", "sam"], ">r 1\nACGT\n>r 2\nACGG\n");
    expect(stderr).toContain('several reads are named "r"');
  });

  test.each(["{c}", "a,b", "a\\b", 'a"', "a'", "a`", "a(1)", "a[1]", "a<", "*a", "=a"])(
    "no reference may be named %s",
    (name) => {
      expect(refusal(1, ["align", references, fasta({ [name]: "A" }), "--format", "sam"])).toContain(
        "SAM reference needs",
      );
    },
  );

  test("names that SAM cannot hold are refused", () => {
    const twice = file("twice.fasta", ">x\nA\n>x\nC\n");
    expect(refusal(1, ["align", twice, twice, "--format", "sam"])).toMatch(/twice.fasta: record 2 is named "x"/);
    expect(refusal(1, ["align", fasta({ "@r": "A" }), fasta({ b: "A" }), "--format", "sam"])).toMatch(/without @/);
  });
});

describe("a primer in a read", () => {
  const args = (flags: string) => pair("TTGGATCA", "CCCTGATCCGGG", `${cheap} --both-strands ${flags}`);

  test("is found on the reverse strand, which every format says", () => {
    expect(objects(output(args("--mode local --format json")))).toMatchObject([
      { score: 12, strand: "-", alignedA: "TGATCC", startA: 2, endA: 8, startB: 3, endB: 9 },
    ]);
    expect(output(args("--mode local"))).toMatch(/Strand: -\n.*\n\na 8 TGATCC 3\n +\|{6}\nb 4 TGATCC 9\n/);
    expect(output(args("--mode local --format tsv"))).toMatch(/\tscore\tstrand\tstartA.*\na\tb\t12\t-\t2\t8\t3\t9\t/);
    expect(output(args("--mode local --format fasta"))).toBe(
      ">a 3-8 strand=- score=12\nTGATCC\n>b 4-9 score=12\nTGATCC\n",
    );
    expect(output(args("--mode local --score-only"))).toMatch(/score +strand\na +b +12 +-\n/);
    expect(objects(output(args("--mode infix --score-only --format json")))).toEqual([
      { a: "a", b: "b", score: 9, strand: "-" },
    ]);
    output(args(`--plot ${file("strand.svg")}`));
    expect(readFileSync(file("strand.svg"), "utf8")).toContain("a (-) against b");
  });

  test("is ranked and counted over both strands", () => {
    const twice = pair("AACG", "TAACGTTTCGTT", "--mode infix --both-strands --top 3 --count --format json");
    const found = objects(output(twice)).map(({ strand, startB, coOptimal }) => `${strand}${startB} ${coOptimal}`);
    expect([found[0], found.slice(1).sort()]).toEqual(["+1 3", ["-3 3", "-8 3"]]);
  });

  test("has its probabilities by its own positions", () => {
    const [{ matchProbabilities }] = objects(
      output(pair("GGA", "TCC", "--mode global --both-strands --posterior --format json")),
    );
    expect(matchProbabilities.map(([i, j]: number[]) => [i, j]).join(" ")).toBe("0,2 1,1 2,0");
  });

  test("is scored as nucleotides though it is degenerate, and a protein has no strands", () => {
    expect(output(pair("GATYCAGTMGCTGCAGGAA", "GATCCAGTMGCTGCAGGRA"))).toMatch(/EDNAFULL.*\nScore: 81\n/);
    expect(refusal(2, [...haemoglobins, "--both-strands"])).toMatch(/needs nucleotides/);
  });
});

test("--matrix takes EMBOSS's names, and rows of gaps stay as they are in TSV", () => {
  expect(output([...haemoglobins, "--matrix", "EBLOSUM62"])).toBe(output(haemoglobins));
  expect(output(pair("GT", "ACGT", "--format tsv"))).toContain("\t--GT\tACGT\t");
});

describe("batches", () => {
  const numbered = (count: number, length: number) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, k) => [
        `s${k}`,
        Array.from({ length: length + k }, (_, i) => "ACGT"[((i * i * k + i) % 7) % 4]).join(""),
      ]),
    );

  test.each([
    [2, 20],
    [20, 2],
  ])("--score-only gives each of %d against each of %d, in order", (n, m) => {
    const [as, bs] = [numbered(n, 9), numbered(m, 5)];
    expect(
      objects(output(["align", fasta(as), fasta(bs), ...words("--mode local --score-only --format json")])),
    ).toEqual(
      Object.keys(as).flatMap((a) =>
        Object.keys(bs).map((b) => ({ a, b, score: alignmentScore(as[a], bs[b], { mode: "local" }) })),
      ),
    );
  });

  test("threads and shards give the same bytes, and one warning", () => {
    const matrix = file(
      "own.mat",
      "A C G T N\nA 2 -1 -1 -1 0\nC -1 2 -1 -1 0\nG -1 -1 2 -1 0\nT -1 -1 -1 2 0\nN 0 0 0 0 0\n",
    );
    const path = fasta({ ...numbered(2, 1), odd: "AR", odder: "YT" });
    // So many ranks look like enough work for threads, though these pairs have few.
    const args = ["align", path, path, "--matrix", matrix, ...words("--top 10000 --format sam")];
    const one = run([...args, "--threads", "1"]);
    expect(one.stderr.match(/warning.*/g)).toEqual([
      expect.stringMatching(/fasta: .*own.mat lacks "R" at position 2 of odd.* as N/),
    ]);
    expect(run([...args, "--threads", "2"])).toEqual(one);
    expect(["1/2", "2/2"].map((shard) => output([...args, "--shard", shard])).join("")).toBe(one.stdout);
  });

  test("a pair that fails has its own row, and the rest go on", () => {
    const args = [
      "align",
      fasta({ a: "ACGT" }),
      fasta({ x: "ACGT", bad: "AC-T", y: "ACG" }),
      "--score-only",
      "--format",
      "json",
    ];
    const { status, stdout } = run(args);
    expect(status).toBe(1);
    expect(objects(stdout)).toEqual([
      { a: "a", b: "x", score: 20 },
      { a: "a", b: "bad", error: expect.stringMatching(/fasta: "-" at position 3 of bad/) },
      { a: "a", b: "y", score: 15 },
    ]);
  });
});

describe("one line and a status", () => {
  test.each([
    ["--gap-open -1", /at least 0/],
    ["--match 1", /--match and --mismatch together/],
    ["--matrix PAM30 --mismatch -1", /--mismatch has no effect with --matrix/],
    ["--matrix BLOSUM63", /neither a file nor one of BLOSUM45/],
    ["--score-only --top 2", /--top has no effect/],
    ["--score-only --format sam", /--score-only has no effect/],
    ["--format json --width 80", /--width has no effect/],
    ["--temperature 2", /without --posterior/],
  ])("for %s", (flags, message) => {
    expect(refusal(2, [...haemoglobins, ...words(flags)])).toMatch(message);
  });

  test("for a missing, empty or foreign file", () => {
    const against = (path: string) => refusal(1, ["align", "samples/hba.fasta", path]);
    expect(against("absent.fasta")).toMatch(/^absent.fasta: no such file/);
    expect(against(file("empty.fasta", ""))).toMatch(/empty.fasta: is empty/);
    expect(against("package.json")).toMatch(/^package.json.*line 1/);
    expect(refusal(1, [...haemoglobins, "--matrix", "samples/hba.fasta"])).toMatch(/^samples\/hba.fasta, line 1: /);
  });

  test("for a table too large for memory", () => {
    expect(refusal(1, [...haemoglobins, ...words("--memory-limit 1K --format json")])).toMatch(/memory limit/);
    expect(refusal(1, pair("ACGT".repeat(25_000), "AGCT".repeat(25_000), "--posterior"))).toMatch(/memory limit/);
  });
});
