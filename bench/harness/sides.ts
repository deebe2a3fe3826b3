// The kinds of thing that a row can time: a call, a whole process, and a program that times itself.
import { scratchPath } from "./files.ts";
import { type Invocation, run } from "./programs.ts";

export interface Measurement<Answer = unknown> {
  /** The time of each run, in order. */
  readonly seconds: readonly number[];
  readonly answer: Answer;
  /** Peak resident memory. */
  readonly megabytes?: number;
  /** Something to print after the side's name, such as the kernel that it chose. */
  readonly detail?: string;
}

/** Does its work `runs` times. It is called once, in a process that has done nothing else. */
export type Side<Answer = unknown> = (runs: number) => Measurement<Answer> | Promise<Measurement<Answer>>;

type Caller = <Input, Result>(
  prepare: () => Input | Promise<Input>,
  work: (input: Input) => Result | Promise<Result>,
) => Side<Result>;

const elapsedSeconds = (): number => performance.now() / 1000;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function callerBy(clock: () => number): Caller {
  return (prepare, work) => async (runs) => {
    const input = await prepare();
    const seconds: number[] = [];
    // Only the last answer is kept, as an earlier one would count in the peak memory.
    for (;;) {
      const start = clock();
      const answer = await work(input);
      seconds.push(clock() - start);
      if (seconds.length >= runs) return { seconds, answer };
    }
  };
}

/** Times `work` on the input that `prepare` makes, which is not timed. */
export const call: Caller = callerBy(elapsedSeconds);

/** Like `call`, in CPU time, which includes the threads that compile and collect garbage. */
export const cpuCall: Caller = callerBy(cpuSeconds);

/** Times a program from start to exit. Its answer is its standard output. */
export function wholeProcess(prepare: () => Invocation): Side<string> {
  return (runs) => {
    const invocation = prepare();
    const finished = Array.from({ length: runs }, () => run(invocation));
    const peaks = finished.flatMap(({ megabytes }) => megabytes ?? []);
    return {
      seconds: finished.map(({ seconds }) => seconds),
      answer: finished[0].output,
      megabytes: peaks.length > 0 ? Math.max(...peaks) : undefined,
    };
  };
}

/** The built command as a whole process. `cli` names another build than this checkout's. */
export function command(args: () => readonly string[], cli = (): string => scratchPath("dist/cli.js")): Side<string> {
  return wholeProcess(() => ({ program: process.execPath, args: [cli(), ...args()] }));
}

/** A program that times its own calls, and prints a `Measurement` as JSON. */
export function selfTimed<Answer>(prepare: (runs: number) => Invocation): Side<Answer> {
  return (runs) => {
    const { output, megabytes } = run(prepare(runs));
    return { ...JSON.parse(output), megabytes };
  };
}

/** Turns a side's answer into one that can be compared, once the timing is over. */
export function answering<Result, Answer>(side: Side<Result>, read: (result: Result) => Answer): Side<Answer> {
  return async (runs) => {
    const measurement = await side(runs);
    return { ...measurement, answer: read(measurement.answer) };
  };
}
