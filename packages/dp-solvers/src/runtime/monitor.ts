import { type Index, type Monitor as PublicMonitor, SubproblemError } from "@subproblem/dp-core";
import { requireArgument, requireFunction } from "@subproblem/dp-core/internal";
import { Budget, DEFAULT_MEMORY_LIMIT } from "./budget.ts";

/** How far a run has come. */
export interface Progress {
  /** Subproblems evaluated so far. */
  readonly done: number;
  /** How many there may be in all; `Infinity` when they are found on demand. */
  readonly total: number;
}

/** How to watch and bound a run. */
export interface RunOptions {
  /** Solving is synchronous, so abort from `onProgress` or beforehand: timers do not fire meanwhile. */
  readonly signal?: AbortSignal;
  /** Called many times a second, and once at the end. A query that makes another pass goes on from there. */
  readonly onProgress?: (progress: Progress) => void;
  /** Bytes that the chart may take, and each query besides. The default is 1 GiB. */
  readonly memoryLimit?: number;
}

/** Reports aim at this spacing: often enough to stop at once, and seldom enough to cost nothing. */
const POLL_MILLISECONDS = 10;
/** The subproblems before the first look at the clock. The count then doubles or halves to keep the spacing. */
const FIRST_INTERVAL = 64;

/** Counts a run's work, and now and then reports it and looks at the signal. */
export class Monitor implements PublicMonitor {
  readonly budget: Budget;
  evaluated = 0;
  total = Infinity;
  tentative = false;
  /** Set when a product has been lost to the range of a double, or may have been: see range.ts. */
  lostProduct = false;
  readonly roundsUp: boolean;
  /** Whether the caller has stopped the run, by the signal or by throwing from the progress callback. */
  interrupted = false;
  #interval = FIRST_INTERVAL;
  #nextPoll: number;
  #lastPoll = 0;
  #lastPulse = -Infinity;
  #finished = false;
  #outlastsSignal = false;
  /** The work of later passes, which is reported after the run's own. */
  #laterWork = 0;
  private options: RunOptions;

  constructor(
    options: RunOptions & { readonly roundUp?: boolean },
    subject: () => string,
    readonly onEvaluate?: (index: Index) => void,
  ) {
    const { memoryLimit = DEFAULT_MEMORY_LIMIT, signal, onProgress } = options;
    this.options = { signal, onProgress };
    this.roundsUp = options.roundUp === true;
    requireArgument(
      typeof memoryLimit === "number" && memoryLimit > 0,
      "memoryLimit",
      "a number of bytes",
      memoryLimit,
    );
    if (signal)
      requireArgument(
        typeof signal.aborted === "boolean",
        "signal",
        "an AbortSignal, such as controller.signal",
        signal,
      );
    if (onProgress) requireFunction("onProgress", onProgress);
    this.budget = new Budget(memoryLimit, subject);
    this.#nextPoll = signal || onProgress ? this.#interval : Infinity;
    this.checkSignal();
  }

  tick(count: number): void {
    this.evaluated += count;
    if (this.evaluated >= this.#nextPoll) this.#poll();
  }

  restart(): void {
    this.#nextPoll -= this.evaluated;
    this.evaluated = this.budget.used = 0;
    this.tentative = false;
  }

  outlastSignal(): void {
    this.#outlastsSignal = true;
  }

  pulse(): void {
    if (this.options.onProgress && !this.#finished) {
      const now = Date.now();
      if (now - this.#lastPulse >= POLL_MILLISECONDS) {
        this.#lastPulse = now;
        this.#report();
      }
    }
    this.checkSignal();
  }

  finish(): void {
    this.#finished = true;
    const done = this.evaluated + this.#laterWork;
    this.options.onProgress?.({ done, total: done });
    if (this.#outlastsSignal && this.options.signal?.aborted) this.options = { onProgress: this.options.onProgress };
    this.checkSignal();
  }

  /** The options for one more pass over the problem, whose progress goes on from that of this run. */
  laterPass(): RunOptions {
    const { signal, onProgress } = this.options;
    const before = this.#laterWork;
    const report = ({ done, total }: Progress): void => {
      this.#laterWork = Math.max(this.#laterWork, before + done);
      onProgress?.({
        done: this.evaluated + this.#laterWork,
        total: this.evaluated + Math.max(before + total, this.#laterWork),
      });
    };
    return { signal, memoryLimit: this.budget.limit, onProgress: onProgress && report };
  }

  /** A monitor for a pass of `total` subproblems that a query makes by itself. */
  forQuery(total: number): Monitor {
    const monitor = new Monitor(this.laterPass(), () => "The query");
    monitor.total = total;
    return monitor;
  }

  /** The same for a pass over a graph, which only pulses. Each pulse counts as a subproblem, so that progress shows. */
  forGraph(): Pick<PublicMonitor, "pulse"> {
    const monitor = this.forQuery(this.total);
    return {
      pulse(): void {
        monitor.evaluated++;
        monitor.pulse();
      },
    };
  }

  checkSignal(): void {
    const { signal } = this.options;
    if (!signal?.aborted) return;
    this.interrupted = true;
    throw new SubproblemError("aborted", `The run was aborted after ${this.evaluated} subproblems.`, {
      cause: signal.reason,
    });
  }

  #poll(): void {
    const now = Date.now();
    this.#interval = now - this.#lastPoll < POLL_MILLISECONDS ? this.#interval * 2 : Math.ceil(this.#interval / 2);
    this.#lastPoll = now;
    this.#nextPoll = this.evaluated + this.#interval;
    this.#report();
    this.checkSignal();
  }

  #report(): void {
    this.interrupted = true;
    this.options.onProgress?.({ done: this.evaluated, total: Math.max(this.total, this.evaluated) });
    this.interrupted = false;
  }
}
