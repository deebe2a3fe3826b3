import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const referenceDir: string = resolve(process.env.REFERENCE_DIR ?? "../shared/reference");

/** The built command, as users run it. */
export const command: string = resolve("dist/cli.js");

export interface Timing<Answer = unknown> {
  readonly seconds: number;
  readonly answer: Answer;
}

/** The fastest of `runs` calls. */
export function time<Answer>(work: () => Answer, runs = 5): Timing<Answer> {
  let fastest: Timing<Answer> | undefined;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const answer = work();
    const seconds = (performance.now() - start) / 1000;
    if (!fastest || seconds < fastest.seconds) fastest = { seconds, answer };
  }
  return fastest as Timing<Answer>;
}

/** A program's standard output, or `undefined` when it is not installed or fails. */
export function outputOf(program: string, args: readonly string[], input?: string): string | undefined {
  const { status, stdout } = spawnSync(program, args, { input, encoding: "utf8", maxBuffer: 2 ** 30 });
  return status === 0 ? stdout : undefined;
}

/** Peak resident memory of a Node process run with `args`. */
export function peakMegabytes(args: readonly string[]): number {
  const hook = 'data:text/javascript,process.on("exit",()=>console.error("\\n"+process.resourceUsage().maxRSS))';
  const { status, stderr } = spawnSync(process.execPath, ["--import", hook, ...args], {
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return Math.round(Number(stderr.trim().split("\n").at(-1)) / 1024);
}

export interface Row<Answer> {
  readonly work: string;
  readonly ours: Timing<Answer>;
  readonly peerName: string;
  /** `undefined` when the peer is not installed. */
  readonly peer: Timing<Answer> | undefined;
  /** The speed to reach, as the peer's time over ours. */
  readonly target?: number;
  readonly agree?: (ours: Answer, peer: Answer) => boolean;
}

const milliseconds = ({ seconds }: Timing): string => `${Number((seconds * 1000).toPrecision(3))} ms`;
const sameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Prints one row. Answers that differ fail the run; a missed target is only reported. */
export function compare<Answer>({ work, ours, peerName, peer, target, agree = sameJson }: Row<Answer>): void {
  if (!peer) {
    console.log(`${work}: ${milliseconds(ours)}; ${peerName} is missing`);
    return;
  }
  const ratio = peer.seconds / ours.seconds;
  const verdict =
    target === undefined ? "" : ` (target ${Number(target.toFixed(2))}: ${ratio >= target ? "met" : "MISSED"})`;
  console.log(
    `${work}: ${milliseconds(ours)}; ${peerName} ${milliseconds(peer)}; speed ${ratio.toFixed(2)}x${verdict}`,
  );
  if (!agree(ours.answer, peer.answer)) {
    console.log("  ANSWERS DIFFER");
    process.exitCode = 1;
  }
}

/** Prints a figure that has a ceiling and no peer. */
export function atMost(work: string, value: number, limit: number, unit: string): void {
  console.log(
    `${work}: ${Number(value.toPrecision(3))} ${unit} (at most ${limit}: ${value <= limit ? "met" : "MISSED"})`,
  );
}

/** Seeded text over `alphabet`, so that every run measures the same input. */
export function randomText(length: number, alphabet: string, seed = 1): string {
  const letters = Buffer.alloc(length);
  let state = seed;
  for (let i = 0; i < length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    letters[i] = alphabet.charCodeAt(Math.floor((state / 2 ** 32) * alphabet.length));
  }
  return letters.toString("latin1");
}
