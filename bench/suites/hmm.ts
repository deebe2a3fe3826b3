import { readFileSync } from "node:fs";
import { type HiddenMarkovModel, hiddenMarkovModel, hmmLogLikelihood, viterbiPath } from "subproblem/bio";
import { formatSequences } from "subproblem/seq";
import { generatedFile, referenceFile, scratchPath } from "../harness/files.ts";
import { installed } from "../harness/programs.ts";
import { type Peer, type Row, row } from "../harness/row.ts";
import { answering, call, command, type Side, wholeProcess } from "../harness/sides.ts";
import { manyProfiles } from "../inputs/models.ts";
import { fastaFile, sequencesOf } from "../inputs/reference.ts";
import { randomText } from "../inputs/text.ts";
import { benchmark } from "../measure.ts";
import { forwardLoop, viterbiLoop } from "../peers/hmm-loops.ts";

const SYMBOLS = 10_000_000;
const PROTEINS = 10_000;
/** hmmsearch prints one decimal, and sums in single precision. */
const PRINTED_BITS = 0.052;

/** Eight states with every transition. */
function denseModel(): HiddenMarkovModel {
  const states = [..."abcdefgh"];
  function shares(length: number, seed: number, favourite = -1): number[] {
    const counts = Array.from(randomText(length, "123456789", seed), (digit, k) => (k === favourite ? 200 : +digit));
    return counts.map((count) => count / counts.reduce((sum, each) => sum + each));
  }
  return hiddenMarkovModel({
    states,
    symbols: [..."ACGT"],
    start: shares(8, 1),
    transitions: states.map((_, k) => shares(8, 1000 + 77 * k, k)),
    emissions: states.map((_, k) => shares(4, 9000 + 991 * k)),
  });
}

const model = denseModel();
const symbols = (length: number = SYMBOLS): string => randomText(length, "ACGT");
const close = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.abs(b);

type Path = { readonly logProbability: number; readonly states: ArrayLike<number> } | undefined;

/** Best paths may tie, so they are compared by score. */
function samePath(ours: Path, peer: Path): boolean {
  if (!ours || !peer) return false;
  const text = symbols();
  let rescored = 0;
  for (let i = 0, arrivals = model.start; i < text.length; arrivals = model.transitions[ours.states[i++]]) {
    const state = ours.states[i];
    rescored += Math.log(arrivals[state] * model.emissions[state][model.symbols.indexOf(text[i])]);
  }
  return close(ours.logProbability, peer.logProbability) && close(rescored, peer.logProbability);
}

type Decoder<Answer> = (model: HiddenMarkovModel, text: string) => Answer;

function discrete<Answer>(
  [name, what]: [string, string],
  ours: Decoder<Answer>,
  loop: Decoder<Answer>,
  agree: (ours: Answer, peer: Answer) => boolean,
): Row {
  const on = (length: number, decode: Decoder<Answer>): Side<Answer> =>
    call(
      () => symbols(length),
      (text) => decode(model, text),
    );
  return row({
    name,
    work: `${what}, 10 million symbols, 8 states`,
    ours: on(SYMBOLS, ours),
    peers: [
      { name: "a typed-array loop", side: on(SYMBOLS, loop), target: 1 / 1.5, agree },
      {
        name: "ours on a tenth, compared by the symbol",
        side: on(SYMBOLS / 10, ours),
        scale: 10,
        target: 1 / 1.5,
        incomparable: "the input differs",
      },
    ],
  });
}

const decodeCommand = row({
  name: "decode",
  work: "hmm decode, 10 million symbols with the path, whole process",
  ours: command(() => [
    ...["hmm", "decode", "--format", "json"],
    generatedFile("model.json", () => [JSON.stringify(model)]),
    generatedFile("symbols.fasta", () => [formatSequences([["long", symbols()]])]),
  ]),
  maxMegabytes: 1000,
  isRight: (output) => close(JSON.parse(output).logLikelihood, forwardLoop(model, symbols())),
});

/** Bit scores, by the names of a profile and a sequence. */
type Scores = Map<string, number>;
type Files = () => [profiles: string, sequences: string];

const linesOf = (table: string): string[][] =>
  table.split("\n").flatMap((line) => (line === "" || line.startsWith("#") ? [] : [line.split(/\s+/)]));

function hmmScore(files: Files): Side<Scores> {
  const side = command(() => ["hmm", "score", ...files(), "--threads", "1", "--format", "tsv"]);
  return answering(
    side,
    (table) =>
      new Map(
        linesOf(table)
          .slice(1)
          .map(([profile, id, bits]) => [`${profile} ${id}`, Number(bits)]),
      ),
  );
}

function hmmsearch(files: Files, flags: readonly string[]): Side<Scores> {
  const side = wholeProcess(() => ({
    program: installed("hmmsearch", "hmmer"),
    args: ["--cpu", "0", ...flags, "--noali", "-o", "/dev/null", "--tblout", scratchPath("hits"), ...files()],
  }));
  return answering(side, () => {
    const hits = linesOf(readFileSync(scratchPath("hits"), "utf8"));
    // Ours has no correction for biased composition, so that is added back.
    return new Map(hits.map(([id, , profile, , , bits, bias]) => [`${profile} ${id}`, Number(bits) + Number(bias)]));
  });
}

/** hmmsearch lists only its hits, and after its default filters there may be none. */
function besideHmmsearch(files: Files, target: number): Peer<Scores>[] {
  const within = (tolerance: number, all: Scores, hits: Scores): boolean =>
    [...hits].every(([names, bits]) => Math.abs((all.get(names) ?? NaN) - bits) < tolerance);
  return [
    {
      name: "hmmsearch --max --nonull2, which also finds domains",
      side: hmmsearch(files, ["--max", "--nonull2"]),
      target,
      agree: (all, hits) => hits.size > 0 && within(PRINTED_BITS, all, hits),
    },
    {
      name: "hmmsearch in its default mode",
      side: hmmsearch(files, []),
      agree: (all, hits) => within(2 * PRINTED_BITS, all, hits),
    },
  ];
}

const manyProteins: Files = () => [
  referenceFile("hmm/profiles/globins4.hmm"),
  generatedFile("proteins.fasta", () => {
    const real = sequencesOf("proteins");
    return [formatSequences(Array.from({ length: PROTEINS }, (_, k) => [`p${k}`, real[k % real.length]] as const))];
  }),
];

const profilesAndProtein =
  (count: number): Files =>
  () => [manyProfiles(count), fastaFile("query")];

const profileRow = (count: number): Row<Scores> => ({
  name: `profiles-${count}`,
  work: `hmm score, ${count} profiles of 40 to 300 nodes against one protein, whole process`,
  ours: hmmScore(profilesAndProtein(count)),
  isRight: (scores) => scores.size === count && [...scores.values()].every(Number.isFinite),
});

await benchmark([
  discrete<Path>(["viterbi", "Viterbi with the path"], viterbiPath, viterbiLoop, samePath),
  discrete(["forward", "forward"], hmmLogLikelihood, forwardLoop, close),
  decodeCommand,
  row({
    name: "proteins",
    work: "hmm score, 149 nodes against 10,000 proteins, whole process",
    ours: hmmScore(manyProteins),
    peers: besideHmmsearch(manyProteins, 2),
    isRight: (scores) => scores.size === PROTEINS,
  }),
  row({ ...profileRow(300), peers: besideHmmsearch(profilesAndProtein(300), 0.33) }),
  row({ ...profileRow(20_000), maxMegabytes: 300, isOptIn: true }),
]);
