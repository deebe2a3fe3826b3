import type { Job, Reply, Request } from "./messages.ts";

/** The page's end of the worker. Solving is synchronous, so a run is stopped by ending its thread. */
export class Runner {
  #worker: Worker | undefined;
  #isBusy = false;

  constructor(private readonly onReply: (reply: Reply) => void) {}

  get isBusy(): boolean {
    return this.#isBusy;
  }

  run(job: Job): void {
    if (this.#isBusy) this.stop();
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
    this.#isBusy = false;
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
    worker.onerror = ({ message }) => {
      this.stop();
      this.onReply({ kind: "failed", message: message ?? "The worker could not be loaded." });
    };
    return worker;
  }
}
