// Native aligners as sides of a row. Each times itself, and answers with a score for each pair.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Missing } from "../harness/missing.ts";
import { compiledPeer, type Invocation, outputOf, run } from "../harness/programs.ts";
import { type Side, selfTimed } from "../harness/sides.ts";

export type Pair = readonly [string, string];

/** The Python that sees Debian's packages. */
const PYTHON = "/usr/bin/python3";
const WFA_HEADERS = "/usr/include/wfa2lib";

function inPython(module: string, task: string, job: object): Invocation {
  // Only looks for the module, so that one which fails to load counts as a crash.
  const probe = `import importlib.util; print(importlib.util.find_spec("${module}") is not None)`;
  if (outputOf(PYTHON, ["-c", probe])?.trim() !== "True") throw new Missing(module, `apt install python3-${module}`);
  return { program: PYTHON, args: ["bench/peers/aligners.py", task], input: JSON.stringify(job) };
}

export const edlib = (pair: () => Pair): Side<number[]> =>
  selfTimed((runs) => inPython("edlib", "time-edlib", { pairs: [pair()], runs }));

export interface ParasailOptions {
  /** The prefix of its functions' names. */
  readonly mode: "nw" | "sw";
  readonly matrix: "dnafull" | "blosum62";
  readonly gapOpen: number;
  readonly gapExtend: number;
  readonly trace?: boolean;
  /** All pairs have the same first sequence, whose profile is built once. */
  readonly profile?: boolean;
}

/** Its fastest kernel that is right. That is chosen in a process of its own, to leave the first call a fresh one. */
export function parasail(pairs: () => readonly Pair[], options: ParasailOptions): Side<number[]> {
  return selfTimed((runs) => {
    const job = { ...options, pairs: pairs() };
    const kernel: unknown = JSON.parse(run(inPython("parasail", "choose-parasail", job)).output);
    return inPython("parasail", "time-parasail", { ...job, kernel, runs });
  });
}

/** Takes our options, where `gapOpen` is the cost of a gap's first letter. A match must score 0. */
export function wfa(
  scope: "score" | "alignment",
  pair: () => Pair,
  { mismatch, gapOpen, gapExtend }: Readonly<Record<"mismatch" | "gapOpen" | "gapExtend", number>>,
): Side<number[]> {
  return selfTimed((runs) => {
    if (!existsSync(join(WFA_HEADERS, "wavefront"))) throw new Missing("WFA2", "apt install libwfa2-dev");
    const program = compiledPeer("wfa.c", ["-O3", `-I${WFA_HEADERS}`, "-lwfa2", "-fopenmp", "-lm"]);
    const args = [scope, -mismatch, gapOpen - gapExtend, gapExtend, runs].map(String);
    return { program, args, input: `${pair().join("\n")}\n` };
  });
}
