// V8 reserves 10 GB of addresses for each WebAssembly memory, which `ulimit -v` forbids, and clusters often set that.
// One flag of Node's makes it check bounds instead. A flag cannot be set on a running process, so the command starts
// itself again.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { warn } from "./messages.ts";

const FLAG = "--disable-wasm-trap-handler";
const FORWARDED = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** The commands that run kernels. */
const SOLVING = ["align", "hmm", "cm", "fold"];

/** Any limit counts, as each thread needs a memory of its own. Only Linux enforces one. */
function addressesAreLimited(): boolean {
  try {
    return /^Max address space +\d/m.test(readFileSync("/proc/self/limits", "latin1"));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    return false;
  }
}

/** This process then only waits, and ends as the new one does. */
function startAgain(): void {
  // Loaded here, as it takes longer to load than a small alignment takes to run.
  const { spawn } = createRequire(process.execPath)("node:child_process") as typeof import("node:child_process");
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: "inherit" });
  for (const signal of FORWARDED) process.on(signal, () => child.kill(signal));
  child.on("exit", (status, signal) => {
    if (signal === null) process.exit(status ?? 0);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

/** Calls `run` if this process will do, with a warning if it cannot have SIMD. Otherwise it starts one that can. */
export async function withSimd(args: readonly string[], run: () => Promise<void>): Promise<void> {
  if (!SOLVING.includes(args[0])) return run();
  const hasFlag = [...process.execArgv, process.env.NODE_OPTIONS].some((option) => option?.includes(FLAG));
  if (!hasFlag && addressesAreLimited() && process.allowedNodeEnvironmentFlags.has(FLAG)) return startAgain();
  const obstacle = (await import("@subproblem/dp-solvers/internal")).simdObstacle();
  if (obstacle) warn(`running many times slower, without SIMD, because ${obstacle.because}. ${obstacle.advice}`);
  return run();
}
