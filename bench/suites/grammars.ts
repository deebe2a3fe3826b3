// Two-tape grammars that the library does not ship, written here as a user would write them.
import { pathToFileURL } from "node:url";
import { diffArrays } from "diff";
import {
  algebra,
  best,
  char,
  empty,
  grammar,
  maxPlus,
  minPlus,
  none,
  rule,
  solve,
  solveAll,
  tapes,
  token,
  weights,
} from "subproblem";
import { translate } from "subproblem/seq";
import { workloadFile } from "../harness/files.ts";
import { type Row, row } from "../harness/row.ts";
import { answering, call, type Side } from "../harness/sides.ts";
import { mitochondria } from "../inputs/reference.ts";
import { alikeFiles } from "../inputs/search.ts";
import { mutated, randomText } from "../inputs/text.ts";
import { benchmark } from "../measure.ts";
import type { Pair } from "../peers/aligners.ts";
import { diffLoop, frameShiftLoop, twoPieceLoop } from "../peers/alignment-loops.ts";
import { scoresIn } from "../peers/pair-scores.ts";

const LOOP = "a scalar JavaScript loop";
const DIFF_LINES = 5000;
const [deletion, insertion, both] = [tapes(char, none), tapes(none, char), tapes(char, char)];

function twoPieceGaps(): Row {
  const twoPiece = grammar("Any", {
    Any: [rule("pair", "Any", both), "ShortD", "ShortI", "LongD", "LongI", rule("nil", empty)],
    ShortD: [rule("openShort", "Any", deletion), rule("extendShort", "ShortD", deletion)],
    ShortI: [rule("openShort", "Any", insertion), rule("extendShort", "ShortI", insertion)],
    LongD: [rule("openLong", "Any", deletion), rule("extendLong", "LongD", deletion)],
    LongI: [rule("openLong", "Any", insertion), rule("extendLong", "LongI", insertion)],
  });
  const pair = (x: string, y: string): number => (x === y ? 2 : -4);
  const gaps = { openShort: () => -6, extendShort: () => -2, openLong: () => -25, extendLong: () => -1 };
  function input(): Pair {
    const [human, orangutan] = mitochondria();
    return [human.slice(1000, 5000), orangutan.slice(0, 4000)];
  }
  return row({
    name: "two-piece",
    work: "two-piece gaps, 4,000 letters each",
    ours: call(input, ([a, b]) => solve(weights(twoPiece, maxPlus, { pair, ...gaps }).on(a, b)).value),
    peers: [{ name: LOOP, side: call(input, ([a, b]) => twoPieceLoop(a, b, pair, [6, 2], [25, 1])), target: 4 }],
  });
}

function frameShifts(): Row {
  const base = deletion;
  const frames = grammar("A", {
    A: [
      rule("codon", "A", base, base, both),
      rule("skipCodon", "A", base, base, base),
      rule("skipResidue", "A", insertion),
      rule("shiftOne", "A", base),
      rule("shiftTwo", "A", base, base),
      rule("nil", empty),
    ],
  });
  const blosum = scoresIn("BLOSUM62");
  const residues = new Map<string, string>();
  function codonScore(codon: string, residue: string): number {
    if (!residues.has(codon)) residues.set(codon, translate(codon));
    return blosum(residues.get(codon) as string, residue);
  }
  const score = weights(frames, maxPlus, {
    codon: (x, y, z, residue) => codonScore(x + y + z, residue),
    skipCodon: () => -8,
    skipResidue: () => -8,
    shiftOne: () => -15,
    shiftTwo: () => -15,
  });
  function input(): Pair {
    const gene = randomText(12_000, "ACGT", 3);
    return [mutated(gene, 4).slice(0, 4000), translate(gene)];
  }
  const loop = call(input, ([bases, protein]) => frameShiftLoop(bases, protein, codonScore, 8, 15));
  return row({
    name: "frame-shifts",
    work: "frame shifts, 4,000 letters each",
    ours: call(input, ([bases, protein]) => solve(score.on(bases, protein)).value),
    peers: [{ name: LOOP, side: loop, target: 4 }],
  });
}

interface DamerauWorkload {
  readonly pairs: readonly Pair[];
  /** Gives a digest of the distances. */
  plain(pairs: readonly Pair[]): number;
}

/** The digest that the workloads take of a list. */
const digest = (values: readonly number[]): number => values.reduce((hash, x) => (hash * 31 + x) % 1_000_000_007, 7);

function damerau(): Row {
  const edits = grammar("A", {
    A: [
      rule("pair", "A", both),
      rule("edit", "A", deletion),
      rule("edit", "A", insertion),
      rule("edit", "A", both, both).where((a1, b1, a2, b2) => a1 === b2 && a2 === b1),
      rule("nil", empty),
    ],
  });
  const cost = weights(edits, minPlus, { pair: (x, y) => (x === y ? 0 : 1), edit: () => 1 });
  async function workload(): Promise<DamerauWorkload> {
    const { input, plain } = await import(pathToFileURL(workloadFile("job-damerau.mjs")).href);
    return { pairs: input(1), plain };
  }
  const oneByOne = call(workload, ({ pairs }) => digest(pairs.map(([a, b]) => solve(cost.on(a, b)).value)));
  return row({
    name: "damerau",
    work: "Damerau distance of 100,000 pairs of words, by solveAll",
    ours: call(workload, ({ pairs }) => digest(solveAll(pairs.map(([a, b]) => cost.on(a, b))))),
    peers: [
      { name: "its plain loop", side: call(workload, ({ pairs, plain }) => plain(pairs)), target: 0.5 },
      { name: "a loop over solve", side: oneByOne, target: 1 },
    ],
  });
}

/** The alphabet is too large to tabulate, but the weight only tests equality. */
function lineDiffs(): Row[] {
  const line = token<string>();
  const edits = grammar("A", {
    A: [
      rule("pair", "A", tapes(line, line)),
      rule("remove", "A", tapes(line, none)),
      rule("add", "A", tapes(none, line)),
      rule("nil", empty),
    ],
  });
  const cost = weights(edits, minPlus, { pair: (x, y) => (x === y ? 0 : 2), remove: () => 1, add: () => 1 });
  // Walks the derivation, as printing it would.
  const editCount = algebra(edits, {
    pair: (count, x, y) => count + (x === y ? 0 : 2),
    remove: (count) => count + 1,
    add: (count) => count + 1,
    nil: (): number => 0,
  });
  const onFiles = <Result>(work: (before: string[], after: string[]) => Result): Side<Result> =>
    call(
      () => alikeFiles(DIFF_LINES),
      ([before, after]) => work(before, after),
    );
  const byDiff = answering(
    onFiles((before, after) => diffArrays(before, after)),
    (changes) => changes.reduce((total, { added, removed, count }) => total + (added || removed ? count : 0), 0),
  );
  const work = `two files of ${DIFF_LINES} lines that differ in 1%`;
  return [
    row({
      name: "diff-distance",
      work: `${work}, the number of edits`,
      ours: onFiles((before, after) => solve(cost.on(before, after)).value),
      peers: [{ name: LOOP, side: onFiles(diffLoop) }],
    }),
    row({
      name: "diff-script",
      work: `${work}, the edits`,
      ours: onFiles((before, after) => best(solve(cost.on(before, after))).evaluate(editCount)),
      peers: [{ name: "diff, by Myers's algorithm", side: byDiff }],
    }),
  ];
}

await benchmark([twoPieceGaps(), frameShifts(), damerau(), ...lineDiffs()]);
