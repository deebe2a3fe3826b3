import { readSubstitutionMatrix, substitutionMatrix, substitutionMatrixNames } from "@subproblem/bio-grammars";
import { expect, test } from "vitest";

const read = (text: string) => readSubstitutionMatrix(new TextEncoder().encode(text), { file: "m.txt" });

test.each([
  ["BLOSUM45", 15],
  ["BLOSUM50", 15],
  ["BLOSUM62", 11],
  ["BLOSUM80", 16],
  ["BLOSUM90", 11],
  ["PAM30", 13],
  ["PAM70", 13],
  ["PAM250", 17],
  ["EDNAFULL", -1],
  ["NUC.4.4", -1],
])("%s is whole, and scores W against W as %d", (name, score) => {
  const { letters, scores } = substitutionMatrix(name);
  expect(substitutionMatrixNames).toContain(name);
  expect(scores.flat().filter(Number.isInteger)).toHaveLength(letters.length ** 2);
  expect(scores[letters.indexOf("W")][letters.indexOf("W")]).toBe(score);
});

test.each([
  ["NCBI layout", "# a comment\n   A  C\nA  1 -2\nC -3  .5\n"],
  ["Windows text", "\ufeff\tA\tC\r\n\r\nA\t1\t-2\r\nC\t-3\t0.5"],
  ["lower case and rows in another order", "a c\nc -3 0.5\na +1 -2\n"],
  ["rows without letters", "A C\n1 -2\n-3 0.5\n"],
  ["true minus signs", "A C\nA 1 −2\nC −3 0.5\n"],
])("a file is read in %s", async (_, text) => {
  expect(await read(text)).toEqual({
    name: "m.txt",
    letters: "AC",
    scores: [
      [1, -2],
      [-3, 0.5],
    ],
  });
});

test.each([
  ["", "wrong-format", /^m.txt: .*no matrix/],
  [">seq\nACGT\n", "wrong-format", /line 1: .*">seq"/],
  ["A a\n", "bad-model", /line 1: .*twice/],
  ["A C\nA 1 2\n", "truncated", /no row for "C"/],
  ["A C\nA 1\n", "bad-model", /line 2: .*2 columns, but has 1/],
  ["A C\nA 1 0,5\n", "bad-model", /line 2: "0,5"/],
  ["A C\nA 1 2\nA 1 2\n", "bad-model", /line 3: .*second row/],
  ["A C\nG 1 2\n", "bad-model", /line 2: .*no column/],
  ["A\nA 1\nA 2\n", "bad-model", /line 3: .*more rows/],
])("the file %j is refused", async (text, code, message) => {
  await expect(read(text)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test.each([
  {},
  { letters: "AC", scores: [[1, 2]] },
  { letters: "A", scores: [[Number.NaN]] },
  { letters: "é", scores: [[1]] },
])("the matrix %j is refused", (matrix) => {
  expect(() => substitutionMatrix(matrix as never)).toThrow(expect.objectContaining({ code: "bad-model" }));
});

test("rows without columns serve as their own", async () => {
  expect(await read("A C\nN -1 -3\nA 3 -2\nC -2 3\n")).toMatchObject({
    letters: "ACN",
    scores: [
      [3, -2, -1],
      [-2, 3, -3],
      [-1, -3, 0],
    ],
  });
});

test("EMBOSS's names stand for the built-in matrices", () => {
  for (const name of ["BLOSUM62", "pam250", "NUC.4.4"])
    expect(substitutionMatrix(`E${name}`)).toBe(substitutionMatrix(name));
  expect(() => substitutionMatrix("EEDNAFULL")).toThrow(/no built-in matrix/);
});
