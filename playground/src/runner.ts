import type { Job, Reply, Request } from "./messages.ts";

/** The page's end of the worker. Solving is synchronous, so a run is stopped by ending its thread. */
export class Runner {
  #worker: Worker | undefined;
  #isBusy = false;
  #hasProgram = false;

  constructor(private readonly onReply: (reply: Reply) => void) {}

  get isBusy(): boolean {
    return this.#isBusy;
  }

  /** Whether a visitor's program has run in this worker. It may have left timers behind, or changed globals. */
  get hasProgram(): boolean {
    return this.#hasProgram;
  }

  run(job: Job): void {
    if (this.#isBusy || this.#hasProgram) this.stop();
    this.#hasProgram = job.source !== undefined;
    this.#ask({ job });
  }

  /** Asks for a frame of the last job's order. */
  frame(step: number): void {
    this.#ask({ step });
  }

  stop(): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isBusy = this.#hasProgram = false;
  }

  #ask(request: Request): void {
    this.#worker ??= this.#start();
    this.#isBusy = true;
    this.#worker.postMessage(request);
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (["done", "failed", "frame"].includes(data.kind)) this.#isBusy = false;
      this.onReply(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      this.stop();
      this.onReply({ kind: "failed", message: event.message ?? "The worker could not be loaded." });
    };
    return worker;
  }
}
