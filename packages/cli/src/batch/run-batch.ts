import type { Command } from "commander";
import { pathOf } from "../command-path.ts";
import { exitStatus } from "../errors.ts";
import { complain } from "../messages.ts";
import { showsProgress, withProgress } from "../progress.ts";
import { rememberSources } from "../sources.ts";
import type { BatchFlags } from "./batch-flags.ts";
import { chunksOf, type Preview, preview, spanOf, totalSeconds } from "./chunks.ts";
import { type Executor, thisThread } from "./executor.ts";
import type { AnyJob, AnyPlan } from "./job.ts";
import { nothingDone, type Sink, standardOutput, type Tally } from "./sink.ts";
import { writeInOrder } from "./write-in-order.ts";

/** Below this much work, starting threads and compiling in each costs more than it saves. */
const secondsWorthThreads = 0.4;

export async function runBatch(job: AnyJob, command: Command, actionArguments: readonly unknown[]): Promise<void> {
  const { shard = { index: 1, count: 1 }, output = "-" } = command.opts<BatchFlags>();
  const sources = rememberSources();
  const plan = await job.plan(...(actionArguments as never[]));
  const header = shard.index === 1 ? (plan.header ?? "") : "";

  // Adding up the cost reads every input to its end. Only then are they all known, and so can be fingerprinted.
  const total = shard.count > 1 || output !== "-" ? await totalSeconds(plan) : undefined;
  const sink = output === "-" ? standardOutput : await openOutput(output, command, plan, sources);
  const before = sink.resumed ?? nothingDone;

  let executor: Executor | undefined;
  let tally: Tally;
  try {
    const span = { ...spanOf(shard, total ?? 0), skip: before.tasks };
    const ahead = await preview(chunksOf(plan, span), secondsWorthThreads);
    const isShown = !ahead.isWhole && showsProgress();
    const secondsLeft = isShown ? (total ?? (await totalSeconds(plan))) / shard.count - before.seconds : ahead.seconds;
    const chosen = await chooseExecutor(job, plan, command, ahead);
    executor = chosen;
    if (!sink.resumed) sink.write(header, nothingDone);
    tally = await withProgress((onProgress) =>
      writeInOrder(plan, ahead.chunks, chosen, sink, (done) => onProgress({ done, total: secondsLeft })),
    );
  } catch (error) {
    sink.abandon();
    throw error;
  } finally {
    await executor?.close();
  }
  sink.complete();
  await plan.finish?.();

  if (tally.failures === 0) return;
  // A lone task's failure has had its one line.
  if (tally.tasks > 1 || sink.resumed) complain(`${tally.failures} of ${tally.tasks} tasks failed`);
  process.exitCode = exitStatus.badInput;
}

async function openOutput(
  path: string,
  command: Command,
  plan: AnyPlan,
  sources: ReturnType<typeof rememberSources>,
): Promise<Sink> {
  const { fingerprint, refuseOverwritingInput } = await import("./fingerprint.ts");
  const { fileSink } = await import("./file-sink.ts");
  refuseOverwritingInput(path, sources);
  return fileSink(path, await fingerprint(command, plan.header ?? "", sources), !plan.collect);
}

async function chooseExecutor(job: AnyJob, plan: AnyPlan, command: Command, ahead: Preview): Promise<Executor> {
  const isSmall = ahead.isWhole && (ahead.count < 2 || ahead.seconds < secondsWorthThreads);
  const threads = isSmall
    ? 1
    : (command.opts<BatchFlags>().threads ?? (await import("node:os")).availableParallelism());
  if (threads === 1) return thisThread(job, plan.settings);
  const { threadPool } = await import("./pool.ts");
  const { entryUrl } = command.optsWithGlobals<{ entryUrl: string }>();
  return threadPool(threads, { entryUrl, commandPath: pathOf(command), settings: plan.settings });
}
