import { Piscina } from "piscina";
import { FileError, isBadInput } from "../errors.ts";
import { note } from "../messages.ts";
import { type Executor, isolateFailures, type Outcome } from "./executor.ts";
import type { WorkerSetup, WorkOrder, WorkReport } from "./worker.ts";

const pollMilliseconds = 200;
// Enough to keep the other threads busy behind a chunk that is much slower than its guess.
const chunksPerThread = 8;

export function threadPool(threads: number, setup: WorkerSetup): Executor {
  const { entryUrl } = setup;
  const pool = new Piscina<WorkOrder, WorkReport>({
    filename: entryUrl.endsWith(".ts") ? new URL("source-worker.mjs", import.meta.url).href : entryUrl,
    name: "work",
    workerData: setup,
    minThreads: 2,
    maxThreads: threads,
    idleTimeout: Infinity,
    recordTiming: false,
  });
  // A thread that cannot start fails here, with no task to reject.
  let breakage: unknown;
  pool.on("error", (error) => {
    breakage ??= error;
    void pool.destroy();
  });

  async function attempt(order: WorkOrder): Promise<Outcome[]> {
    if (breakage) throw breakage;
    const report = await pool.run(order).catch((error) => Promise.reject(breakage ?? error));
    if ("refusal" in report) {
      breakage = new FileError(report.refusal);
      throw breakage;
    }
    for (const line of report.notes) note(line);
    return report.outcomes;
  }

  return {
    window: threads * chunksPerThread,
    async run(tasks, onShare) {
      const share = new Float64Array(new SharedArrayBuffer(8));
      const poll = setInterval(() => onShare(share[0]), pollMilliseconds);
      // A thread catches its tasks' errors itself, unless one exhausts its heap and kills it.
      const killedThread = (error: unknown): boolean => !breakage && isBadInput(error);
      try {
        return await isolateFailures(tasks, (part) => attempt({ tasks: part, share }), killedThread);
      } finally {
        clearInterval(poll);
      }
    },
    close: () => pool.destroy(),
  };
}
