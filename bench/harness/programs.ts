// Runs other programs, and tells one that is not installed from one that fails.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { scratchPath } from "./files.ts";
import { Missing } from "./missing.ts";

const MAX_OUTPUT_BYTES = 2 ** 30;
const KILOBYTES_A_MEGABYTE = 1024;

/** A program that ended with an error or by a signal. */
export class ProgramFailure extends Error {}

export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  readonly input?: string;
}

/** A program's standard output, or `undefined` when it is not installed. @throws ProgramFailure */
export function outputOf(program: string, args: readonly string[], input?: string): string | undefined {
  const options = { input, encoding: "utf8", maxBuffer: MAX_OUTPUT_BYTES } as const;
  const { status, signal, stdout, stderr, error } = spawnSync(program, args, options);
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") return undefined;
  if (status === 0) return stdout;
  // A program that dies before reading its input also breaks the pipe, and how it ended explains more.
  const ending = signal ?? (status === null ? error?.message : `status ${status}`);
  throw new ProgramFailure(`${[program, ...args].join(" ")} ended with ${ending}\n${stderr?.trim() ?? ""}`);
}

/** The path of a program on the PATH. @throws Missing with the Debian package to install. */
export function installed(program: string, debianPackage: string): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const path = folders.map((folder) => join(folder, program)).find((each) => existsSync(each));
  if (!path) throw new Missing(program, `apt install ${debianPackage}`);
  return path;
}

export interface Finished {
  readonly output: string;
  readonly seconds: number;
  /** Peak resident memory, where GNU time is installed. */
  readonly megabytes?: number;
}

const GNU_TIME = "/usr/bin/time";
const hasGnuTime = process.platform === "linux" && existsSync(GNU_TIME);

/** Runs a program to its end. GNU time reads its memory, as a child of Node would inherit the peak of its parent. */
export function run({ program, args, input }: Invocation): Finished {
  const report = scratchPath(`memory-${process.pid}`);
  const [first, ...rest] = [...(hasGnuTime ? [GNU_TIME, "-f", "%M", "-o", report] : []), program, ...args];
  const start = performance.now();
  const output = outputOf(first, rest, input);
  const seconds = (performance.now() - start) / 1000;
  if (output === undefined) throw new ProgramFailure(`${program} could not be started`);
  const megabytes = hasGnuTime ? Number(readFileSync(report, "utf8")) / KILOBYTES_A_MEGABYTE : undefined;
  return { output, seconds, megabytes };
}

/** Compiles a C file of `bench/peers`, and gives the program's path. */
export function compiledPeer(file: string, flags: readonly string[]): string {
  const program = scratchPath(basename(file, ".c"));
  run({ program: installed("gcc", "gcc"), args: ["-o", program, join("bench/peers", file), ...flags] });
  return program;
}
