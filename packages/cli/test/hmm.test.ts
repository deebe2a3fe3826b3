import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { useCommand } from "./command.ts";

const { run, output, refusal, file } = useCommand();
const sample = (name: string) => readFileSync(new URL(`../../../samples/${name}`, import.meta.url), "utf8");
const objects = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("hmm decode", () => {
  const decode = ["hmm", "decode", "samples/casino.json", "-"];
  const rolls = `>r\n${"12345".repeat(4)}${"6".repeat(10)}\n`;

  test("gives the fields of the reference cases, and keeps digits", () => {
    expect(objects(output([...decode, "--format", "json", "--posterior"], ">six\n6\n"))).toEqual([
      {
        id: "six",
        viterbiLogProb: expect.closeTo(Math.log(0.25), 9),
        viterbiPath: [1],
        logLikelihood: expect.closeTo(Math.log(1 / 3), 9),
        posteriorPath: [1],
        posterior: [{ position: 0, probs: [expect.closeTo(0.25, 9), expect.closeTo(0.75, 9)] }],
      },
    ]);
  });

  test("shows runs as BED and as a table, and positions as TSV", () => {
    expect(output([...decode, "--format", "bed"], gzipSync(rolls))).toBe("r\t0\t20\tfair\nr\t20\t30\tloaded\n");
    expect(output(decode, rolls)).toMatch(
      /^>r \(length 30\).*\nfirst +last +state\n +1 +20 +fair\n +21 +30 +loaded\n$/,
    );
    expect(output([...decode, "--format", "tsv", "--posterior"], ">six\n6\n")).toBe(
      "id\tposition\tstate\tfair\tloaded\nsix\t1\tloaded\t0.25\t0.75\n",
    );
  });

  test("an impossible sequence is null, and the rest go on", () => {
    const heads = { states: ["s"], symbols: ["H", "T"], start: [1], transitions: [[1]], emissions: [[1, 0]] };
    const args = ["hmm", "decode", file("heads.json", JSON.stringify(heads)), "-", "--format"];
    expect(objects(output([...args, "json"], ">a\nHT\n>b\nhH\n"))).toEqual([
      { id: "a", viterbiLogProb: null, viterbiPath: null, logLikelihood: null },
      { id: "b", viterbiLogProb: 0, viterbiPath: [0, 0], logLikelihood: 0 },
    ]);
    expect(run([...args, "bed"], ">a\nHT\n")).toMatchObject({
      stdout: "",
      stderr: expect.stringMatching(/impossible/),
    });
  });

  test("goes on through what is missing, and so does training", () => {
    const gapped = rolls.replace("666", "6??");
    expect(output([...decode, "--format", "bed", "--missing", "?"], gapped)).toBe(
      "r\t0\t20\tfair\nr\t20\t30\tloaded\n",
    );
    expect(output(["hmm", "train", ...decode.slice(2), "--missing", "?", "--iterations", "1"], gapped)).toContain(
      "loaded",
    );
    const bases = {
      states: ["s"],
      symbols: [..."ACGT"],
      start: [1],
      transitions: [[1]],
      emissions: [Array(4).fill(0.25)],
    };
    const genome = ["hmm", "decode", file("bases.json", JSON.stringify(bases)), "-", "--format", "json"];
    expect(objects(output(genome, ">g\nANnC\n"))[0].logLikelihood).toBeCloseTo(Math.log(1 / 16), 9);
  });

  test.each([
    ['"quoted', '"""quoted"'],
    ["=1+1", "'=1+1"],
    ["-2+A1", "'-2+A1"],
    ["@SUM(A1)", "'@SUM(A1)"],
    ["#x", '"#x"'],
    ["", ""],
  ])("the name %j stays text in TSV, and is refused in BED", (name, cell) => {
    expect(output([...decode, "--format", "tsv"], `>${name}\n6\n`)).toBe(`id\tposition\tstate\n${cell}\t1\tloaded\n`);
    expect(refusal(1, [...decode, "--format", "bed"], `>${name}\n6\n`)).toMatch(/record 1 .*BED needs a name/);
  });

  test("names an unknown symbol, and a row that does not sum to 1", () => {
    expect(refusal(1, decode, ">r\n127\n")).toMatch(/^standard input, record 1 \(r\): "7" at position 3/);
    const bad = file("bad.json", sample("casino.json").replace("0.95", "0.9"));
    expect(refusal(1, ["hmm", "decode", bad, "-"], rolls)).toMatch(/bad.json: .*"fair" sums to 0.95/);
  });
});

describe("hmm train", () => {
  const train = (model: string, ...flags: string[]) => ["hmm", "train", model, "samples/rolls.fasta", ...flags];

  test("writes a versioned model that training can go on from", () => {
    const once = file("once.json", output(train("samples/casino.json", "--iterations", "1")));
    const twice = objects(output(train("samples/casino.json", "--iterations", "2", "--format", "json")));
    expect(twice).toMatchObject([{ formatVersion: 1, states: ["fair", "loaded"] }]);
    expect(JSON.parse(output(train(once, "--iterations", "1")))).toEqual(twice[0]);
  });

  test("warns when the tolerance is not met, and names a sequence that it cannot use", () => {
    expect(run(train("samples/casino.json", "--iterations", "1", "--tolerance", "1e-9")).stderr).toMatch(/not met/);
    const args = ["hmm", "train", "samples/casino.json", "-"];
    expect(refusal(1, args, ">a\n1\n>b\n0\n")).toMatch(/^standard input: Sequence 2 \("b"\): "0"/);
  });
});

describe("hmm score", () => {
  const score = ["hmm", "score", "samples/finger.hmm"];

  test("scores each sequence under each profile, with the same bytes however the work is split", () => {
    const other = sample("finger.hmm")
      .replace("NAME  finger", "NAME  other")
      .replace(/(\n +1 +)\d/, "$19");
    const many = file("many.fa", sample("fingers.fasta").repeat(30));
    const args = ["hmm", "score", file("two.hmm", sample("finger.hmm") + other), many, "--format", "json"];
    const whole = output([...args, "--threads", "1"]);
    const rows = objects(whole);
    expect(rows).toHaveLength(180);
    expect(rows[0]).toEqual({
      model: "finger",
      id: "single",
      bitScore: expect.closeTo(58.5, 1),
      pValue: 2.43e-20,
      eValue: 2.187e-18,
    });
    expect(rows[90].model).toBe("other");
    expect(rows[90].bitScore).not.toBe(rows[0].bitScore);
    expect(["1/3", "2/3", "3/3"].map((shard) => output([...args, "--shard", shard])).join("")).toBe(whole);
  });

  test("a bad sequence gets a row of its own, and an empty one null", () => {
    const { status, stdout } = run([...score, "-", "--format", "json"], ">a\nMK-\n>b\n>c\nMKL\n");
    expect(status).toBe(1);
    expect(objects(stdout)).toEqual([
      { model: "finger", id: "a", error: expect.stringMatching(/"-" at position 3/) },
      { model: "finger", id: "b", bitScore: null, pValue: 1, eValue: 3 },
      { model: "finger", id: "c", bitScore: expect.any(Number), pValue: 0.1233, eValue: 0.3698 },
    ]);
  });

  test("gives the E-values of hmmsearch, and keeps those within a threshold", () => {
    const args = [...score, "samples/fingers.fasta"];
    const eValues = (...flags: string[]) =>
      objects(output([...args, "--format", "json", ...flags])).map(({ eValue }) => eValue.toPrecision(2));
    expect(eValues().slice(0, 2)).toEqual(["7.3e-20", "1.2e-30"]);
    expect(eValues("-Z", "3000", "-E", "1e-20")).toEqual(["1.2e-27"]);
    expect(output([...args, "--max-evalue", "0.01"])).toMatch(/E-value\n.*single .* 7.3e-20\n.*double.*\n$/);
    expect(output([...args, "--format", "tsv"])).toMatch(/^model\tid\tbitScore\terror\tpValue\teValue\n/);
  });

  test("a profile that is not calibrated has no E-values, and takes no threshold", () => {
    const args = [
      "hmm",
      "score",
      file("raw.hmm", sample("finger.hmm").replace(/STATS.*\n/g, "")),
      "samples/fingers.fasta",
    ];
    expect(objects(output([...args, "--format", "json"]))[0]).toMatchObject({ pValue: null, eValue: null });
    expect(refusal(1, [...args, "-E", "1"])).toMatch(/raw.hmm: "finger" has no STATS/);
  });

  test("shows alignments", () => {
    const args = [...score, "samples/fingers.fasta", "--align"];
    expect(output(args)).toContain("nodes 1..23, residues 7..29");
    expect(objects(output([...args, "--format", "json"]))[1].hits).toHaveLength(2);
    expect(refusal(2, [...args, "--format", "tsv"])).toMatch(/--align/);
  });

  test("notices files that are swapped or of the wrong kind", () => {
    expect(refusal(1, ["hmm", "score", "samples/fingers.fasta", "samples/finger.hmm"])).toMatch(/line 1: .*FASTA/);
    expect(run([...score, "-"], `>a\n${"ACGT".repeat(20)}\n`).stderr).toMatch(/look like nucleotides/);
  });
});
