// HMMER3's text format: a header of tags, then two lines for node 0 and three for each other node, then "//".

import { readLines, type Source, type SourceOptions } from "@subproblem/bio-seq";
import { ModelError, type ModelErrorCode } from "../errors.ts";
import { checkReadingSpelling } from "../spelling.ts";
import { afterTerminator, alignmentAdvice } from "../wrong-file.ts";
import { ALPHABETS, type ProfileAlphabet } from "./alphabets.ts";
import { MOST_NODES, type ProfileHmm } from "./profile.ts";

/** Probabilities are written with five decimals, so their sums are off by much less than this. */
const SUM_TOLERANCE = 1e-3;
const NUMBER = /^(?:-0+(?:\.0*)?|\+?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,2})?)$/i;

/** Of the words after a node's match emissions, the first is its column in the alignment, and this its consensus. */
const CONSENSUS_ANNOTATION = 1;

/** Takes the words of each line that is not blank. It ends by returning what they describe. */
type Parser<Result> = Generator<void, Result, readonly string[]>;
type Refuse = (problem: string, code?: ModelErrorCode) => never;
type Header = Omit<ProfileHmm, "matchEmissions" | "transitions">;

const shown = (word = ""): string => JSON.stringify(word.length > 30 ? `${word.slice(0, 30)}…` : word);

const [ZERO_CODE, POINT_CODE] = [48, 46];

/** Reads a number such as `2.68618`, as nearly all are written, several times sooner than `Number` does. Else it gives -1. */
function plainDecimal(word: string): number {
  if (word.length !== 7 || word.charCodeAt(1) !== POINT_CODE) return -1;
  let digits = 0;
  for (let k = 0; k < word.length; k += k === 0 ? 2 : 1) {
    const digit = word.charCodeAt(k) - ZERO_CODE;
    if (digit < 0 || digit > 9) return -1;
    digits = 10 * digits + digit;
  }
  // Both are exact, so the quotient is the nearest double.
  return digits / 1e5;
}

function whatElse(word: string): string {
  if (/^HMMER2/i.test(word)) return "It is in HMMER2's format: convert it with hmmconvert.";
  if (/^INFERNAL/i.test(word)) return "It is a covariance model.";
  if (word.includes("\0")) return "It is binary: if hmmpress made it, use the text file or hmmconvert -a.";
  if (word.startsWith("{")) return "It is JSON: a discrete model is for decoding and training.";
  if (word.startsWith(">")) return "It is FASTA: is the order of the files right?";
  return `It starts with ${shown(word)}.`;
}

function* parseHeader(refuse: Refuse): Parser<Header & { columns: readonly number[]; hasConsensus: boolean }> {
  const tags: { -readonly [Tag in keyof Header]?: Header[Tag] } = {};
  let hasConsensus = false;
  let words = yield;
  for (; words[0].toUpperCase() !== "HMM"; words = yield) {
    const [tag, value] = [words[0].toUpperCase(), words.slice(1).join(" ")];
    if (tag === "NAME") tags.name = value;
    else if (tag === "ACC") tags.accession = value;
    else if (tag === "DESC") tags.description = value;
    else if (tag === "CONS") hasConsensus = value.toLowerCase() === "yes";
    else if (tag === "STATS" && /^LOCAL FORWARD /i.test(value)) {
      const [tau, lambda] = words.slice(3).map(Number);
      if (Number.isFinite(tau + lambda) && lambda > 0) tags.forwardCalibration = Object.freeze({ tau, lambda });
    } else if (tag === "LENG") {
      tags.length = /^\d+$/.test(value) ? Number(value) : 0;
      if (tags.length < 1) refuse(`LENG is ${shown(value)}. It must be a whole number from 1.`);
      if (tags.length > MOST_NODES) refuse(`LENG is ${shown(value)}. The limit is ${MOST_NODES}.`, "too-large");
    } else if (tag === "ALPH") {
      tags.alphabet = value.toLowerCase() as ProfileAlphabet;
      if (!Object.hasOwn(ALPHABETS, tags.alphabet)) refuse(`ALPH is ${shown(value)}. It must be amino, DNA or RNA.`);
    } else if (tag === "//" || tag.startsWith("HMMER3/")) refuse("The model ends before its HMM line.", "truncated");
  }
  const { name, length, alphabet } = tags;
  if (!name || !length || !alphabet) {
    return refuse(`The header has no ${!name ? "NAME" : !length ? "LENG" : "ALPH"} before the HMM line.`);
  }
  const { letters } = ALPHABETS[alphabet];
  const listed = words.slice(1).map((letter) => letter.toUpperCase());
  const columns = Array.from(letters, (letter) => listed.indexOf(letter));
  if (listed.length !== letters.length || columns.includes(-1)) {
    refuse(`The HMM line must list the letters ${letters}, as ALPH is ${alphabet}.`);
  }
  return { ...tags, name, length, alphabet, columns, hasConsensus };
}

function* parseProfile(refuse: Refuse): Parser<ProfileHmm> {
  const { columns, hasConsensus, ...header } = yield* parseHeader(refuse);

  function logs(words: readonly string[], count: number, what: string): number[] {
    if (words.length !== count) refuse(`Expected ${count} ${what}, but found ${words.length}.`);
    return words.map((word) => {
      const plain = plainDecimal(word);
      if (plain >= 0) return 0 - plain;
      if (word === "*") return -Infinity;
      if (NUMBER.test(word) && Number(word) < 1e9) return 0 - Number(word);
      return refuse(`${shown(word)} is among the ${what}. Each must be -ln of a probability, or * for 0.`);
    });
  }
  function requireProbabilities(row: readonly number[], what: string): void {
    const sum = row.reduce((total, log) => total + Math.exp(log), 0);
    if (sum > 1 + SUM_TOLERANCE) refuse(`The ${what} add up to a probability of ${sum.toFixed(3)}, which is over 1.`);
  }

  yield; // The caption of the transitions.
  let words = yield;
  if (words[0].toUpperCase() === "COMPO") words = yield;
  const matchEmissions: (readonly number[])[] = [];
  const transitions: ProfileHmm["transitions"][number][] = [];
  let consensus = "";
  for (let k = 0; k <= header.length; k++) {
    if (k > 0) {
      if (words[0] === "//") refuse(`The model ends after node ${k - 1}, but LENG is ${header.length}.`, "truncated");
      if (words[0] !== String(k)) refuse(`Expected node ${k}, but the line starts with ${shown(words[0])}.`);
      const row = logs(words.slice(1, 1 + columns.length), columns.length, `match emissions of node ${k}`);
      requireProbabilities(row, `match emissions of node ${k}`);
      matchEmissions.push(Object.freeze(columns.map((column) => row[column])));
      consensus += words[1 + columns.length + CONSENSUS_ANNOTATION] ?? "";
      words = yield;
    }
    logs(words, columns.length, `insert emissions of node ${k}`);
    const [MM, MI, MD, IM, II, DM, DD] = logs(yield, 7, `transitions of node ${k}`);
    requireProbabilities([MM, MI, MD], `transitions from match state ${k}`);
    requireProbabilities([IM, II], `transitions from insert state ${k}`);
    requireProbabilities([DM, DD], `transitions from delete state ${k}`);
    transitions.push(Object.freeze({ MM, MI, MD, IM, II, DM, DD }));
    words = yield;
  }
  const last = words.join(" ");
  if (last !== "//") {
    refuse(afterTerminator(last, "profile") ?? `Expected // after node ${header.length}, which LENG says is the last.`);
  }
  return Object.freeze({
    ...header,
    ...(hasConsensus && /^[A-Za-z]+$/.test(consensus) && consensus.length === header.length && { consensus }),
    matchEmissions: Object.freeze(matchEmissions),
    transitions: Object.freeze(transitions),
  });
}

/**
 * The profiles of a HMMER3 text file, one at a time, in any encoding and compression that `readLines` knows.
 * @throws ModelError `wrong-format`, `bad-model`, `truncated` or `too-large`, with the line.
 * @example const [profile] = await collect(readProfiles(fileSource("globin.hmm")));
 */
export async function* readProfiles(source: Source, options: SourceOptions = {}): AsyncGenerator<ProfileHmm, void> {
  checkReadingSpelling(options);
  const { file = (source as { name?: string } | undefined)?.name } = options;
  let line = 0;
  const refuse: Refuse = (problem, code = "bad-model") => {
    throw new ModelError(code, problem, { file, line });
  };
  let parser: Parser<ProfileHmm> | undefined;
  for await (const text of readLines(source, { file })) {
    line++;
    const words = text.trim().split(/\s+/);
    const advice = !parser && alignmentAdvice(text, "hmmbuild");
    if (advice) refuse(advice, "wrong-format");
    if (words[0] === "" || words[0].startsWith("#")) continue;
    if (parser) {
      const step = parser.next(words);
      if (!step.done) continue;
      parser = undefined;
      yield step.value;
    } else {
      if (!/^HMMER3\//i.test(words[0])) refuse(`This is not a HMMER3 profile. ${whatElse(words[0])}`, "wrong-format");
      parser = parseProfile(refuse);
      parser.next();
    }
  }
  if (parser) refuse("The file ends inside a model, with no // line. Is it cut off?", "truncated");
}
