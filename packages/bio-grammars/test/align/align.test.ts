import { readFileSync } from "node:fs";
import {
  affineGapModel,
  align,
  alignmentScore,
  alignmentScores,
  alignmentScoresOfPairs,
  checkAlignable,
  countBestAlignments,
  linearGapModel,
  matchProbabilities,
  rankedAlignments,
  resolveScoring,
} from "@subproblem/bio-grammars";
import { parseSequences, sequenceRecord } from "@subproblem/bio-seq";
import { solve } from "@subproblem/dp-solvers";
import { describe, expect, test, vi } from "vitest";

const sample = (name: string) =>
  parseSequences(readFileSync(new URL(`../../../../samples/${name}.fasta`, import.meta.url), "utf8"))[0];
const [hba, hbb] = [sample("hba"), sample("hbb")];
const unit = { match: 1, mismatch: -1, gapOpen: 1, gapExtend: 1 };
const failure = (code: string, message: RegExp = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

describe("known answers", () => {
  test("the haemoglobins score as in EMBOSS needle and water", () => {
    expect(align(hba, hbb, { mode: "semiglobal" })).toMatchObject({ score: 292.5, identities: 65, gaps: 9 });
    expect(align(hba, hbb, { mode: "local" })).toMatchObject({
      score: 293.5,
      startA: 2,
      endA: 141,
      startB: 3,
      endB: 146,
    });
    expect(countBestAlignments(hba, hbb)).toBe(2n);
  });

  test("the local example of Durbin and others", () => {
    expect(align("HEAGAWGHEE", "PAWHEAE", { mode: "local", matrix: "blosum50", gapOpen: 8, gapExtend: 8 })).toEqual({
      score: 28,
      alignedA: "AWGHE",
      matchLine: "|| ||",
      alignedB: "AW-HE",
      ...{ startA: 4, endA: 9, startB: 1, endB: 5, identities: 4, gaps: 1 },
    });
  });

  test("when all scores are 0, the count is a Delannoy number, past 2^53", () => {
    const zero = { match: 0, mismatch: 0, gapOpen: 0, gapExtend: 0 };
    expect(countBestAlignments("A".repeat(23), "C".repeat(23), zero)).toBe(48_141_245_001_931_263n);
  });

  test("a gap is not split when opening is cheaper than extending", () => {
    expect(alignmentScore("AAAA", "", { ...unit, gapExtend: 3 })).toBe(-10);
  });

  test("decimal costs add up exactly, and irrational ones within rounding", () => {
    expect(alignmentScore("AAAA", "", { gapOpen: 0.1, gapExtend: 0.2 })).toBe(-0.7);
    expect(alignmentScore("AAAA", "A", { ...unit, gapOpen: Math.PI, gapExtend: Math.E })).toBeCloseTo(
      1 - Math.PI - 2 * Math.E,
      12,
    );
  });

  test.each(["global", "local", "semiglobal"] as const)("two empty sequences have one %s alignment", (mode) => {
    expect([...rankedAlignments("", "", { mode })]).toMatchObject([{ score: 0, alignedA: "", alignedB: "" }]);
  });

  test("local alignments are ranked without holding every end at once", () => {
    const [a, b] = [`${"A".repeat(500)}WWW`, `WWW${"D".repeat(500)}`];
    const [first, second] = rankedAlignments(a, b, { mode: "local", memoryLimit: 2 ** 25 });
    expect([first, second]).toMatchObject([{ score: 33 }, { score: 22 }]);
  });

  test("a band keeps an alignment near the diagonal", () => {
    const scores = [0, 2, 3].map((band) => alignmentScore("TTTACGACGA", "ACGACGACCC", { ...unit, match: 5, band }));
    expect(scores).toEqual([20, 20, 29]);
  });
});

describe("letters", () => {
  test("case is ignored, and kept in the rows", () => {
    for (const options of [{}, unit]) {
      expect(align("acGT", "ACgt", options)).toMatchObject({ alignedA: "acGT", alignedB: "ACgt", matchLine: "||||" });
    }
  });

  test.each([{}, { matrix: "NUC.4.4" }, { match: 5, mismatch: -4 }])("U pairs with T under %j", (options) => {
    expect(align("ACGu", "ACGT", options)).toMatchObject({ score: 20, alignedA: "ACGu", identities: 4 });
  });

  test("U is not T in a protein", () => {
    expect(alignmentScore("MEEU", "MEET", unit)).toBe(2);
    expect(alignmentScore(sequenceRecord("ACGU", { kind: "protein" }), "ACGT", unit)).toBe(2);
  });

  test("the default matrix follows the sequences", () => {
    const chosen = (a, b) => resolveScoring(a, b).matrix?.name;
    expect([chosen("ACGT", "acgu"), chosen("GATTACA", hba), chosen("", "ACGT")]).toEqual([
      "EDNAFULL",
      "BLOSUM62",
      "EDNAFULL",
    ]);
    expect(chosen(sequenceRecord("GATTACA", { kind: "protein" }), "ACGT")).toBe("BLOSUM62");
  });

  test("letters that the matrix lacks score as X or N, with one warning", () => {
    const onWarning = vi.fn();
    expect(alignmentScores("WjW", ["WOW", "WUW"], { matrix: "BLOSUM62", onWarning })).toEqual([21, 21]);
    expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/"j" at position 2 of the first sequence.* as X/)]]);
    expect(align("AEA", "AFA", { matrix: "EDNAFULL", onWarning })).toMatchObject({ score: 9, matchLine: "|.|" });
  });

  test("with no onWarning, the console hears once", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    for (const a of ["WJ", "WO"]) alignmentScore(a, "W", { matrix: "PAM30" });
    expect(warn).toHaveBeenCalledTimes(1);
    warn.mockRestore();
  });

  test("others are refused by name and position", () => {
    const matrix = {
      name: "tiny",
      letters: "ANW",
      scores: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    };
    expect(() => align("AW", "ANE", { matrix })).toThrow(failure("unknown-letter", /"E" at position 3 of the second/));
    expect(() => align("AC-GT", "A", unit)).toThrow(failure("unknown-letter", /"-" at position 3.*gaps/));
    for (const letter of ["7", "ß", "ſ", "😀"]) {
      const record = sequenceRecord(`mkv${letter}`, { header: "p1" });
      expect(() => checkAlignable(record)).toThrow(
        failure("unknown-letter", new RegExp(`"${letter}" at position 4 of p1`)),
      );
    }
  });

  test("a model reads letters as the calls do", () => {
    expect(solve(affineGapModel({ matrix: "NUC.4.4" }).score.on("acgu", "ACGT")).value).toBe(20);
    expect(solve(linearGapModel({ match: 1, mismatch: -2, gap: 1 }).score.on("gauuaca", "GCATGC")).value).toBe(-1);
  });
});

describe("options", () => {
  test.each([
    [{ mode: "glocal" }, "bad-argument", /mode must be/],
    [{ gapOpen: -10 }, "bad-argument", /gapOpen.*cost/],
    [{ gapExtend: Number.NaN }, "bad-argument", /gapExtend/],
    [{ match: 1 }, "bad-argument", /mismatch/],
    [{ matrix: "PAM30", match: 1, mismatch: -1 }, "bad-argument", /not both/],
    [{ band: 1.5 }, "bad-argument", /band/],
    [{ matrix: "BLOSUM63" }, "unknown-name", /BLOSUM62/],
    [{ match: 2 ** 52, mismatch: -1 }, "too-large", /2\^53/],
    [{ signal: AbortSignal.abort() }, "aborted", /aborted/],
  ])("%j is refused", (options, code, message) => {
    expect(() => alignmentScore("ACGT", "ACGT", options as never)).toThrow(failure(code, message));
  });

  test("lists of the wrong shape are refused", () => {
    expect(() => alignmentScores("ACGT", "ACGT")).toThrow(failure("bad-argument", /list/));
    expect(() => alignmentScoresOfPairs(["AC"] as never)).toThrow(failure("bad-argument", /pair/));
  });

  test("a change to the caller's matrix is seen", () => {
    const matrix = { name: "own", letters: "a", scores: [[1]] };
    expect(alignmentScore("A", "A", { matrix })).toBe(1);
    matrix.scores[0][0] = 2;
    expect(alignmentScore("A", "A", { matrix })).toBe(2);
  });

  test("tables past the memory limit are refused", () => {
    expect(() => countBestAlignments(hba, hbb, { memoryLimit: 1000 })).toThrow(failure("memory-limit"));
    expect(() => matchProbabilities(hba, hbb, { memoryLimit: 1000 })).toThrow(
      expect.objectContaining({ name: "SubproblemError", code: "memory-limit" }),
    );
  });
});

describe("match probabilities", () => {
  test("the default temperature is 1 / λ, which for +1/-1 on four bases is 1 / ln 3", () => {
    expect(resolveScoring("", "", unit).temperature).toBeCloseTo(1 / Math.log(3), 3);
    expect(resolveScoring("", "", { match: 0, mismatch: -1 }).temperature).toBe(1);
  });

  test("a total far beyond a double still gives probabilities", () => {
    const rows = matchProbabilities("W".repeat(30), "W".repeat(30), { temperature: 0.1 });
    expect(rows.map((row, i) => row[i])).toEqual(rows.map(() => expect.closeTo(1, 9)));
  });

  test.each([0, -1, 1e-12])("a temperature of %d is refused", (temperature) => {
    expect(() => matchProbabilities("WW", "WW", { temperature })).toThrow(failure("bad-argument", /temperature/));
  });
});

test("infix places all of a primer in a read, and pays for the primer's ends", () => {
  const options = { mode: "infix", match: 1, mismatch: -1, gapOpen: 2, gapExtend: 2 } as const;
  expect(align("TACGTC", "GGGAACGTAGGG", options)).toMatchObject({
    score: 2,
    alignedA: "TACGTC",
    alignedB: "AACGTA",
    startB: 3,
    endB: 9,
  });
  expect(align("TTACG", "ACGGG", options)).toMatchObject({ score: -1, alignedB: "--ACG", startB: 0, endB: 3 });
});

test("a degenerate primer is scored as nucleotides", () => {
  expect(align("GATYCAGTMGCTGCAGGAA", "GATCCAGTMGCTGCAGGRA", { mode: "semiglobal" }).score).toBe(81);
});
