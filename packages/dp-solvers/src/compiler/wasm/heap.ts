// The memory that kernels work in. It is scratch: what must outlive a run is copied out.

import { SubproblemError } from "@subproblem/dp-core";
import { once, roundUp } from "../../runtime/basics.ts";
import type { Budget } from "../../runtime/budget.ts";
import { cacheOf } from "../../runtime/cache.ts";
import { cached } from "../../runtime/generate.ts";
import { Unfit } from "../unfit.ts";
import { encodeModule, FunctionBuilder, int, load, store, VECTOR_BYTES, WORD_BYTES } from "./encode.ts";
import type { Lanes } from "./lanes.ts";
import { logAddConstants } from "./log-add.ts";

export type Kernel = (...parameters: number[]) => number;
export type View = Int8Array | Int16Array | Float32Array | Float64Array;

/** The unit in which WebAssembly memory grows. */
const PAGE = 2 ** 16;
/** Addresses are compared as signed numbers. */
const LARGEST_HEAP: number = 2 ** 31 - PAGE;
/** A larger heap is let go after use, as it cannot shrink. */
const KEPT_BYTES = 2 ** 26;
const KEPT_KERNELS = 256;
/** Enough for a small problem, so that it never has to grow. */
const FIRST_PAGES = 4;
const CACHE_LINE = 64;

/** Where a run's own data starts. The first block that it allocates lies here, so kernels may count on the address. */
export const HEADER = 512;
/** Just before that, a vector in which kernels follow the least value that they store. It starts with all bits set. */
export const LEAST_AT: number = HEADER - VECTOR_BYTES;

export class Heap {
  readonly #kernels = cacheOf<string, Kernel>(KEPT_KERNELS);
  /** The first free address. Lower it to free what was allocated since. */
  top = HEADER;
  /** That of the borrower. It holds on to its whole run, so a heap that is not lent has none. */
  budget: Budget | undefined;
  leases = 0;
  /** Views are replaced when the heap grows, so take them after allocating. */
  bytes!: Uint8Array;
  ints!: Int32Array;
  doubles!: Float64Array;
  #views!: Record<Lanes["bytes"], View>;

  constructor(readonly memory: WebAssembly.Memory) {
    this.#renewViews();
    this.#views[8].set(logAddConstants());
  }

  #renewViews(): void {
    const { buffer } = this.memory;
    this.bytes = new Uint8Array(buffer);
    this.ints = new Int32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.#views = {
      1: new Int8Array(buffer),
      2: new Int16Array(buffer),
      4: new Float32Array(buffer),
      8: this.doubles,
    };
  }

  /** Gives a test of whether the heap is still as the present borrower leaves it. */
  watchLease(): () => boolean {
    const { leases } = this;
    return () => this.leases === leases;
  }

  clear(): void {
    this.top = HEADER;
  }

  view({ bytes }: Lanes): View {
    return this.#views[bytes];
  }

  /** The block holds whatever was there before. */
  allocate(bytes: number): number {
    const address = this.top;
    this.top += roundUp(bytes, CACHE_LINE);
    const budget = this.budget as Budget;
    if (this.top > PAGE) budget.require(this.top);
    const missing = this.top - this.ints.byteLength;
    if (missing > 0) {
      budget.fresh().allocate(this.top, () => {
        if (this.top > LARGEST_HEAP) throw new RangeError("WebAssembly memory is full.");
        this.memory.grow(Math.ceil(missing / PAGE));
      });
      this.#renewViews();
    }
    return address;
  }

  /** `key` must stand for everything that `encode` depends on. */
  kernel(key: string, encode: () => Uint8Array<ArrayBuffer>): Kernel {
    return this.#kernels(key, () => {
      const module = cached(`wasm ${key}`, () => new WebAssembly.Module(encode()));
      return new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports.run as Kernel;
    });
  }
}

const NO_SIMD: Unfit = /* @__PURE__ */ new Unfit(
  "WebAssembly SIMD is not available here",
  "Run Node without --jitless, or in a browser allow 'wasm-unsafe-eval' in the content security policy.",
);
/** V8 reserves 10 GB of addresses for each memory, so that it need not check bounds. */
const NO_MEMORY: Unfit = /* @__PURE__ */ new Unfit(
  "WebAssembly could not reserve its memory, as happens under a limit on virtual memory",
  "Run Node 20.15 or later with --disable-wasm-trap-handler, or raise ulimit -v.",
);

let spare: Heap | undefined;
/** Each refusal costs several garbage collections, so a process that has never had a memory asks only once. */
let supply: "unknown" | "given" | "refused" = "unknown";

function newHeap(): Heap | undefined {
  if (supply === "refused") return undefined;
  let memory: WebAssembly.Memory;
  try {
    memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (supply === "unknown") supply = "refused";
    return undefined;
  }
  supply = "given";
  return new Heap(memory);
}

/** Lends a heap. A run that starts inside another, from its progress callback, gets one of its own. */
export function withHeap<T>(budget: Budget, work: (heap: Heap) => T): T {
  const heap = spare ?? newHeap();
  // A run has been promised a heap by `simdObstacle`, so only a query can be refused one.
  if (!heap) throw new SubproblemError("memory-limit", `${NO_MEMORY.because}. ${NO_MEMORY.advice}`);
  spare = undefined;
  heap.clear();
  heap.budget = budget;
  heap.leases++;
  heap.ints.fill(-1, LEAST_AT / WORD_BYTES, HEADER / WORD_BYTES);
  try {
    return work(heap);
  } finally {
    heap.budget = undefined;
    if (heap.ints.byteLength <= KEPT_BYTES) spare = heap;
  }
}

const hasSimd = /* @__PURE__ */ once((): boolean => {
  const copy = encodeModule([new FunctionBuilder([]).finish(store(int(0), 0, load(int(0))))]);
  try {
    return !!new WebAssembly.Module(copy);
  } catch {
    // Hosts refuse with errors of different classes, and nothing else can fail here.
    return false;
  }
});

/** Why no kernel can run now. If there is no reason, a heap stands ready for the next `withHeap`. */
export function simdObstacle(): Unfit | undefined {
  if (!hasSimd()) return NO_SIMD;
  spare ??= newHeap();
  return spare ? undefined : NO_MEMORY;
}
