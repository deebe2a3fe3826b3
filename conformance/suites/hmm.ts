import { deepStrictEqual, equal, ok } from "node:assert/strict";
import { join } from "node:path";
import {
  forwardBackward,
  type HiddenMarkovModel,
  hiddenMarkovModel,
  hmmLogLikelihood,
  profileAlignment,
  profileScore,
  profileScores,
  readProfiles,
  trainHmm,
  viterbiPath,
} from "subproblem/bio";
import { fileSource } from "subproblem/node";
import { collect } from "subproblem/seq";
import { assertClose, type Case, readJsonLines } from "../suite.ts";

type Parameters = Pick<HiddenMarkovModel, "start" | "transitions" | "emissions">;

interface DiscreteRow {
  readonly id: string;
  readonly sequence: string;
  readonly model: HiddenMarkovModel;
  readonly viterbiLogProb: number | null;
  readonly viterbiPath: number[] | null;
  readonly viterbiUnique: boolean | null;
  readonly logLikelihood: number | null;
  readonly posterior: { position: number; probs: number[] }[] | null;
  readonly baumWelch?: Parameters | null;
}

interface ProfileRow {
  readonly id: string;
  readonly profile: string;
  readonly sequence: string;
  readonly bitScore: number;
  readonly tolerance: number;
}

function assertLog(what: string, actual: number, expected: number | null): void {
  if (expected === null) equal(actual, -Infinity, `${what} is ${actual}, but the sequence is impossible`);
  else assertClose(what, actual, expected, 1e-9 * Math.max(1, Math.abs(expected)));
}

function assertAll(what: string, actual: readonly number[], expected: readonly number[], tolerance: number): void {
  equal(actual.length, expected.length);
  for (const [k, value] of expected.entries()) assertClose(`${what} ${k}`, actual[k], value, tolerance);
}

function rescored({ model, sequence }: DiscreteRow, path: readonly number[]): number {
  return [...sequence].reduce((sum, symbol, i) => {
    const arrival = (i === 0 ? model.start : model.transitions[path[i - 1]])[path[i]];
    return sum + Math.log(arrival) + Math.log(model.emissions[path[i]][model.symbols.indexOf(symbol)]);
  }, 0);
}

function checkDiscrete(row: DiscreteRow): void {
  const model = hiddenMarkovModel(row.model);
  const path = viterbiPath(model, row.sequence);
  assertLog("viterbiLogProb", path?.logProbability ?? -Infinity, row.viterbiLogProb);
  if (path) assertLog("the path, rescored,", rescored(row, [...path.states]), row.viterbiLogProb);
  if (path && row.viterbiUnique) deepStrictEqual([...path.states], row.viterbiPath);
  assertLog("logLikelihood", hmmLogLikelihood(model, row.sequence), row.logLikelihood);
  const tables = forwardBackward(model, row.sequence);
  for (const { position, probs } of row.posterior ?? []) {
    assertAll(`the posterior at ${position} of state`, tables.posterior(position), probs, 1e-6);
  }
  if (!row.baumWelch) return;
  const flat = ({ start, transitions, emissions }: Parameters): number[] => [start, transitions, emissions].flat(2);
  const trained = trainHmm(model, [row.sequence], { iterations: 1 }).model;
  assertAll("re-estimate", flat(trained), flat(row.baumWelch), 1e-9);
}

async function checkProfile(
  folder: string,
  { profile: path, sequence, bitScore, tolerance }: ProfileRow,
): Promise<void> {
  const [profile] = await collect(readProfiles(fileSource(join(folder, path))));
  assertClose("bitScore", profileScore(profile, sequence), bitScore, tolerance);
  const batch = Array.from({ length: 9 }, (_, k) => sequence.slice(8 - k));
  assertClose("bitScore in a batch", profileScores(profile, batch)[8], bitScore, tolerance);
  ok(profileAlignment(profile, sequence).bitScore <= bitScore + tolerance, "Viterbi is above Forward");
}

export default function* suite(referenceDir: string): Generator<Case> {
  const folder = join(referenceDir, "hmm");
  for (const row of readJsonLines<DiscreteRow>(join(folder, "discrete.jsonl"))) {
    yield { name: row.id, run: () => checkDiscrete(row) };
  }
  for (const row of readJsonLines<ProfileRow>(join(folder, "profile.jsonl"))) {
    yield { name: row.id, run: () => checkProfile(folder, row) };
  }
}
