import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { distance } from "fastest-levenshtein";
import { char, empty, grammar, maxPlus, none, rule, solve, tapes, weights } from "subproblem";
import { align, alignmentScore, alignmentScores, alignmentScoresOfPairs, substitutionMatrix } from "subproblem/bio";
import { parseSequences, translate } from "subproblem/seq";
import {
  atMost,
  command,
  compare,
  outputOf,
  peakMegabytes,
  randomText,
  referenceDir,
  type Timing,
  time,
} from "../measure.ts";
import { affineLoop, frameShiftLoop, twoPieceLoop } from "../peers/alignment-loops.ts";

// Loading extra certificates can double Node's start-up.
delete process.env.NODE_EXTRA_CA_CERTS;

const pathOf = (name: string): string => join(referenceDir, "align", `${name}.fasta`);
const read = (name: string): string[] =>
  parseSequences(readFileSync(pathOf(name), "utf8")).map(({ residues }) => residues);
const [[human], [orangutan], [query], proteins] = ["mt-human", "mt-orangutan", "query", "proteins"].map(read);

const dna = { mode: "global", matrix: "EDNAFULL", gapOpen: 16, gapExtend: 4 } as const;
const dnaFlags = ["--mode", "global", "--matrix", "EDNAFULL", "--gap-open", "16", "--gap-extend", "4"];
const dnaInParasail = { ...dna, mode: "nw", matrix: "dnafull" };

function scoresIn(name: string): (a: string, b: string) => number {
  const { letters, scores } = substitutionMatrix(name);
  return (a, b) => scores[letters.indexOf(a)][letters.indexOf(b)];
}

/** A peer in Python's process, timed there. */
function python(tool: "parasail" | "edlib", job: object): { peerName: string; peer: Timing<number[]> | undefined } {
  const output = outputOf("/usr/bin/python3", ["bench/peers/aligners.py", tool], JSON.stringify(job));
  const peer = output === undefined ? undefined : JSON.parse(output);
  return { peerName: `${tool} ${peer?.kernel ?? ""}`.trim(), peer };
}

/** A relative of `text`, with about one letter in ten changed, lost or doubled. */
function mutated(text: string, seed: number): string {
  const fates = randomText(text.length, `ACGTACGT-+${"=".repeat(70)}`, seed);
  return Array.from(text, (letter, k) => ({ "=": letter, "-": "", "+": letter + letter })[fates[k]] ?? fates[k]).join(
    "",
  );
}

function mitochondria(): void {
  const pairs = [[human, orangutan]];
  const ours = time(() => [alignmentScore(human, orangutan, dna)]);
  const loop = time(() => [affineLoop(human, orangutan, scoresIn("EDNAFULL"), 16, 4)], 2);
  const work = "mitochondria, score";
  compare({ work, ours, peerName: "scalar JavaScript loop", peer: loop, target: 3 });
  compare({ work, ours, ...python("parasail", { ...dnaInParasail, pairs }), target: 1.5 });
  compare({
    work: "mitochondria, alignment",
    ours: time(() => [align(human, orangutan, dna).score], 3),
    ...python("parasail", { ...dnaInParasail, pairs, trace: true, runs: 3 }),
    target: 2,
  });
  const args = [command, "align", pathOf("mt-human"), pathOf("mt-orangutan"), ...dnaFlags];
  atMost("mitochondria, alignment, peak memory of the command", peakMegabytes(args), 150, "MB");
}

function batches(): void {
  const local = { mode: "local", matrix: "BLOSUM62", gapOpen: 11, gapExtend: 1 } as const;
  const search = proteins.map((target) => [query, target]);
  compare({
    work: `a query against ${proteins.length} proteins, local`,
    ours: time(() => alignmentScores(query, proteins, local), 60),
    ...python("parasail", { ...local, mode: "sw", matrix: "blosum62", pairs: search, profile: true, runs: 60 }),
    target: 1,
  });

  const pairs = Array.from({ length: 10_000 }, (_, k) => {
    const source = randomText(180, "ACGT", 7919 * k + 1);
    return [source.slice(0, 150), mutated(source, 104_729 * k + 2).slice(0, 150)] as const;
  });
  compare({
    work: "10,000 pairs of 150 bases, global",
    ours: time(() => alignmentScoresOfPairs(pairs, dna), 7),
    ...python("parasail", { ...dnaInParasail, pairs, runs: 7 }),
    target: 1.5,
  });
}

function twoPieceGaps(): void {
  const [deletion, insertion] = [tapes(char, none), tapes(none, char)];
  const twoPiece = grammar("Any", {
    Any: [rule("pair", "Any", tapes(char, char)), "ShortD", "ShortI", "LongD", "LongI", rule("nil", empty)],
    ShortD: [rule("openShort", "Any", deletion), rule("extendShort", "ShortD", deletion)],
    ShortI: [rule("openShort", "Any", insertion), rule("extendShort", "ShortI", insertion)],
    LongD: [rule("openLong", "Any", deletion), rule("extendLong", "LongD", deletion)],
    LongI: [rule("openLong", "Any", insertion), rule("extendLong", "LongI", insertion)],
  });
  const pair = (x: string, y: string): number => (x === y ? 2 : -4);
  const gaps = { openShort: () => -6, extendShort: () => -2, openLong: () => -25, extendLong: () => -1 };
  const [a, b] = [human.slice(1000, 5000), orangutan.slice(0, 4000)];
  compare({
    work: "two-piece gaps, 4,000 letters each",
    ours: time(() => solve(weights(twoPiece, maxPlus, { pair, ...gaps }).on(a, b)).value, 9),
    peerName: "scalar JavaScript loop",
    peer: time(() => twoPieceLoop(a, b, pair, [6, 2], [25, 1])),
    target: 4,
  });
}

function frameShifts(): void {
  const base = tapes(char, none);
  const frames = grammar("A", {
    A: [
      rule("codon", "A", base, base, tapes(char, char)),
      rule("skipCodon", "A", base, base, base),
      rule("skipResidue", "A", tapes(none, char)),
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
  const gene = randomText(12_000, "ACGT", 3);
  const [bases, protein] = [mutated(gene, 4).slice(0, 4000), translate(gene)];
  compare({
    work: "frame shifts, 4,000 letters each",
    ours: time(() => solve(score.on(bases, protein)).value, 9),
    peerName: "scalar JavaScript loop",
    peer: time(() => frameShiftLoop(bases, protein, codonScore, 8, 15)),
    target: 4,
  });
}

function longSequences(): void {
  const a = randomText(100_000, "ACGT", 5);
  const b = mutated(a, 6);
  const folder = mkdtempSync(join(tmpdir(), "subproblem-bench-"));
  try {
    const [fileA, fileB, result] = ["a.fasta", "b.fasta", "result.json"].map((name) => join(folder, name));
    writeFileSync(fileA, `>a\n${a}\n`);
    writeFileSync(fileB, `>b\n${b}\n`);
    const args = [command, "align", fileA, fileB, ...dnaFlags, "--format", "json", "--output", result];
    const { seconds, answer } = time(() => peakMegabytes(args), 1);
    atMost(`100 kb each, alignment in ${seconds.toFixed(1)} s, peak memory of the command`, answer, 500, "MB");
    const { score, alignedA, alignedB } = JSON.parse(readFileSync(result, "utf8"));
    const columns = Array.from(alignedA as string, (x, k) => [x, alignedB[k]]).filter((both) => !both.includes("-"));
    const gaps = `${alignedA} ${alignedB}`.match(/-+/g) ?? [];
    const total = columns.reduce(
      (sum, [x, y]) => sum + (x === y ? 5 : -4),
      -12 * gaps.length - 4 * gaps.join("").length,
    );
    if (total !== score) throw new Error(`The long alignment scores ${total}, not ${score}.`);
  } finally {
    rmSync(folder, { recursive: true });
  }

  const perCell = (n: number): number =>
    time(() => alignmentScore(a.slice(0, n), b.slice(0, n), dna), 3).seconds / n ** 2;
  const times = [3162, 10_000, 31_623].map(perCell);
  atMost("time a cell, from 10^7 to 10^8 cells", times[1] / times[0], 1.5, "times");
  atMost("time a cell, from 10^8 to 10^9 cells", times[2] / times[1], 1.5, "times");
}

function smallJobs(): void {
  const firstCall = `
    import { alignmentScore } from "subproblem/bio";
    const [a, b] = process.argv.slice(1);
    const start = performance.now();
    alignmentScore(a, b, ${JSON.stringify(dna)});
    console.log(performance.now() - start);`;
  const args = ["--input-type=module", "--eval", firstCall, human.slice(0, 1000), orangutan.slice(0, 1000)];
  const firstCalls = Array.from({ length: 5 }, () => Number(outputOf(process.execPath, args)));
  atMost("first call in a process, with compiling, 1,000 letters each", Math.min(...firstCalls), 30, "ms");

  const calls = 20_000;
  const words = Array.from({ length: calls + 1 }, (_, k) => randomText(10, "ACGT", 7919 * k + 1));
  const cached = time(() => {
    for (let k = 0; k < calls; k++) alignmentScore(words[k], words[k + 1], dna);
  });
  atMost("a cached call on two words of 10 letters", (1e6 * cached.seconds) / calls, 10, "microseconds");

  const startUp = (...args: string[]): Timing<boolean> =>
    time(() => outputOf(process.execPath, args) !== undefined, 20);
  compare({
    work: "subproblem align on two proteins, whole process",
    ours: startUp(command, "align", "samples/hba.fasta", "samples/hbb.fasta"),
    peerName: "an empty Node process",
    peer: startUp("--eval", ""),
    target: 0.5,
  });
}

function editDistance(): void {
  const unitCosts = { match: 0, mismatch: -1, gapOpen: 1, gapExtend: 1 };
  const ours = time(() => [-alignmentScore(human, orangutan, unitCosts)]);
  const work = "mitochondria, edit distance";
  compare({ work, ours, ...python("edlib", { pairs: [[human, orangutan]] }) });
  compare({ work, ours, peerName: "fastest-levenshtein", peer: time(() => [distance(human, orangutan)]) });
}

const groups = { mitochondria, batches, twoPieceGaps, frameShifts, longSequences, smallJobs, editDistance };
// ROWS=batches,smallJobs runs only those.
for (const [name, run] of Object.entries(groups)) if (process.env.ROWS?.split(",").includes(name) ?? true) run();
