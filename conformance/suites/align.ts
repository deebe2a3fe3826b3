import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as bio from "subproblem/bio";
import { fileSource, readSequenceFile } from "subproblem/node";
import { collect } from "subproblem/seq";
import { assertClose, type Case, readJsonLines } from "../suite.ts";

interface Scoring {
  readonly mode: bio.AlignmentMode;
  readonly matrix?: string;
  readonly match?: number;
  readonly mismatch?: number;
  readonly gapOpen: number;
  readonly gapExtend: number;
}

interface Row extends Scoring {
  readonly id: string;
  readonly a: string;
  readonly b: string;
  readonly score: number;
  readonly coOptimal?: string;
}

/** The entries of a matrix file by their two letters, read without the library. */
function entriesOf(path: string): Map<string, number> {
  const lines = readFileSync(path, "utf8").split("\n");
  const [columns, ...rows] = lines.filter((line) => /^\s*[^#\s]/.test(line)).map((line) => line.trim().split(/\s+/));
  return new Map(rows.flatMap(([row, ...scores]) => scores.map((score, k) => [row + columns[k], Number(score)])));
}

const entriesIn = ({ letters, scores }: bio.SubstitutionMatrix): Map<string, number> =>
  new Map(scores.flatMap((row, i) => row.map((score, j) => [letters[i] + letters[j], score])));

/** Scores two rows by the reference's definitions. */
function rescore({ alignedA, alignedB }: bio.Alignment, scoring: Scoring, entries?: Map<string, number>): number {
  let score = 0;
  for (const [k, x] of [...alignedA].entries()) {
    const y = alignedB[k];
    ok(x !== "-" || y !== "-", `column ${k} holds two gaps`);
    if (x === "-" || y === "-") continue;
    score += Number(entries ? entries.get(x + y) : x === y ? scoring.match : scoring.mismatch);
  }
  for (const row of [alignedA, alignedB]) {
    for (const gap of (scoring.mode === "semiglobal" ? row.replace(/^-+|-+$/g, "") : row).match(/-+/g) ?? []) {
      score -= scoring.gapOpen + (gap.length - 1) * scoring.gapExtend;
    }
  }
  return score;
}

export default async function* suite(referenceDir: string): AsyncGenerator<Case> {
  const folder = join(referenceDir, "align");
  const matrices = new Map<string | undefined, Map<string, number>>();
  for (const name of readdirSync(join(folder, "matrices"))) {
    const path = join(folder, "matrices", name);
    matrices.set(name, entriesOf(path));
    async function run(): Promise<void> {
      deepStrictEqual(entriesIn(bio.substitutionMatrix(name)), matrices.get(name));
      deepStrictEqual(entriesIn(await bio.readSubstitutionMatrix(fileSource(path))), matrices.get(name));
    }
    yield { name: `matrix ${name}`, run };
  }

  function checkAlignment(a: string, b: string, scoring: Scoring, found: bio.Alignment, score: number): void {
    // Only sums of halves are exact in the reference's own arithmetic.
    const tolerance = [scoring.gapOpen, scoring.gapExtend].every((cost) => Number.isInteger(2 * cost)) ? 0 : 1e-6;
    assertClose("The alignment's score", found.score, score, tolerance);
    assertClose("The score of its rows", rescore(found, scoring, matrices.get(scoring.matrix)), score, tolerance);
    strictEqual(found.alignedA.length, found.alignedB.length);
    const isLocal = scoring.mode === "local";
    strictEqual(found.alignedA.replaceAll("-", ""), isLocal ? a.slice(found.startA, found.endA) : a);
    strictEqual(found.alignedB.replaceAll("-", ""), isLocal ? b.slice(found.startB, found.endB) : b);
  }

  for (const row of readJsonLines<Row>(join(folder, "pairwise.jsonl"))) {
    function run(): void {
      const { a, b } = row;
      const found = bio.align(a, b, row);
      checkAlignment(a, b, row, found, row.score);
      strictEqual(bio.alignmentScore(a, b, row), found.score);
      deepStrictEqual(bio.alignmentScores(a, [b], row), [found.score]);
      if (row.coOptimal !== undefined) strictEqual(String(bio.countBestAlignments(a, b, row)), row.coOptimal);
      if (a.length * b.length > 1e6) return;
      const [first] = bio.rankedAlignments(a, b, row);
      checkAlignment(a, b, row, first, row.score);
    }
    yield { name: row.id, run };
  }

  const [query] = await collect(readSequenceFile(join(folder, "query.fasta")));
  const proteins = await collect(readSequenceFile(join(folder, "proteins.fasta")));
  const byId = new Map(proteins.map(({ id, residues }) => [id, residues]));
  const table = readFileSync(join(folder, "query-vs-proteins.tsv"), "utf8").trim().split("\n");
  const [[, ...modes], ...rows] = table.map((line) => line.trim().split("\t"));
  const targets = rows.map(([id]) => byId.get(id) as string);
  for (const [column, mode] of modes.entries()) {
    const scoring: Scoring = { mode: mode as bio.AlignmentMode, matrix: "BLOSUM62", gapOpen: 11, gapExtend: 1 };
    const scores = rows.map((cells) => Number(cells[column + 1]));
    function run(): void {
      deepStrictEqual(bio.alignmentScores(query, targets, scoring), scores);
      deepStrictEqual(
        bio.alignmentScoresOfPairs(
          targets.map((target) => [target, query] as const),
          scoring,
        ),
        scores,
      );
      for (const [k, target] of targets.entries()) {
        checkAlignment(query.residues, target, scoring, bio.align(query, target, scoring), scores[k]);
      }
    }
    yield { name: `query against proteins, ${mode}`, run };
  }
}
