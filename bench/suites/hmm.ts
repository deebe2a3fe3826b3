import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type HiddenMarkovModel, hiddenMarkovModel, hmmLogLikelihood, viterbiPath } from "subproblem/bio";
import { formatSequences, parseSequences } from "subproblem/seq";
import { atMost, command, compare, outputOf, peakMegabytes, randomText, referenceDir, time } from "../measure.ts";
import { forwardLoop, viterbiLoop } from "../peers/hmm-loops.ts";

const folder = mkdtempSync(join(tmpdir(), "subproblem-bench-"));

function written(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Eight states with every transition. */
function denseModel(): HiddenMarkovModel {
  const states = [..."abcdefgh"];
  function row(length: number, seed: number, favourite = -1): number[] {
    const counts = Array.from(randomText(length, "123456789", seed), (digit, k) => (k === favourite ? 200 : +digit));
    return counts.map((count) => count / counts.reduce((sum, each) => sum + each));
  }
  return hiddenMarkovModel({
    states,
    symbols: [..."ACGT"],
    start: row(8, 1),
    transitions: states.map((_, k) => row(8, 1000 + 77 * k, k)),
    emissions: states.map((_, k) => row(4, 9000 + 991 * k)),
  });
}

const model = denseModel();
const text = randomText(10_000_000, "ACGT");
const close = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(b);

type Path = { readonly logProbability: number; readonly states: ArrayLike<number> } | undefined;

/** Best paths may tie, so they are compared by score. */
function samePath(ours: Path, peer: Path): boolean {
  if (!ours || !peer) return false;
  let rescored = 0;
  for (let i = 0, arrivals = model.start; i < text.length; arrivals = model.transitions[ours.states[i++]]) {
    const state = ours.states[i];
    rescored += Math.log(arrivals[state] * model.emissions[state][model.symbols.indexOf(text[i])]);
  }
  return close(ours.logProbability, peer.logProbability) && close(rescored, peer.logProbability);
}

function measureDiscrete<Answer>(
  name: string,
  run: (model: HiddenMarkovModel, text: string) => Answer,
  loop: (model: HiddenMarkovModel, text: string) => Answer,
  agree: (ours: Answer, peer: Answer) => boolean,
): void {
  const tenth = time(() => run(model, text.slice(0, text.length / 10)), 3);
  const ours = time(() => run(model, text), 3);
  const peer = time(() => loop(model, text), 3);
  const work = `${name}, 10 million symbols, 8 states`;
  compare({ work, ours, peerName: "a typed-array loop", peer, target: 1 / 1.5, agree });
  atMost(
    `${name}, time a symbol at 10 million over that at 1 million`,
    ours.seconds / tenth.seconds / 10,
    1.5,
    "times",
  );
}

function measureMemory(): void {
  const files = [
    written("model.json", JSON.stringify(model)),
    written("long.fasta", formatSequences([["long", text]])),
  ];
  const args = [command, "hmm", "decode", ...files, "--format", "json"];
  atMost("hmm decode, 10 million symbols with the path, peak memory", peakMegabytes(args), 1000, "MB");
}

/** The scores of a table, by id. */
function scoresIn(table: string | undefined, idColumn: number, scoreColumn: number): Map<string, number> | undefined {
  const rows = table?.split("\n").map((line) => line.split(/\s+/));
  const scored = rows?.filter((row) => /^p\d+$/.test(row[idColumn]));
  return scored && new Map(scored.map((row) => [row[idColumn], Number(row[scoreColumn])]));
}

function measureProfile(): void {
  const profile = join(referenceDir, "hmm/profiles/globins4.hmm");
  const real = parseSequences(readFileSync(join(referenceDir, "align/proteins.fasta"), "utf8"));
  const proteins = Array.from({ length: 10_000 }, (_, k) => [`p${k}`, real[k % real.length].residues] as const);
  const file = written("proteins.fasta", formatSequences(proteins));
  const score = [command, "hmm", "score", profile, file, "--threads", "1", "--format", "tsv"];
  const ours = time(() => scoresIn(outputOf(process.execPath, score), 1, 2), 3);
  const search = ["--cpu", "0", "--max", "--nonull2", "-o", "/dev/null", "--noali", "--tblout", join(folder, "hits")];
  const peer = time(() => outputOf("hmmsearch", [...search, profile, file]), 3);
  const hits = peer.answer === undefined ? undefined : scoresIn(readFileSync(join(folder, "hits"), "utf8"), 0, 5);
  compare({
    work: "hmm score, 149 nodes against 10,000 proteins, whole process",
    ours,
    peerName: "hmmsearch --cpu 0 --max --nonull2, which also finds domains,",
    peer: hits && { ...peer, answer: hits },
    target: 2,
    // It lists only its hits, to one decimal.
    agree: (all, listed = new Map()) =>
      all?.size === proteins.length &&
      listed.size > 0 &&
      [...listed].every(([id, bits]) => Math.abs((all.get(id) ?? NaN) - bits) < 0.052),
  });
}

try {
  measureDiscrete<Path>("Viterbi with the path", viterbiPath, viterbiLoop, samePath);
  measureDiscrete("forward", hmmLogLikelihood, forwardLoop, close);
  measureMemory();
  measureProfile();
} finally {
  rmSync(folder, { recursive: true });
}
