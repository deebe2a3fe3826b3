// The memory that kernels work in. It is scratch: what must outlive a run is copied out.
import type { Budget } from "../../run/budget.ts";
import { cached } from "../generate.ts";
import { encodeModule, FunctionBuilder, int, load, store } from "./encode.ts";
import type { Lanes } from "./lanes.ts";
import { logAddConstants } from "./log-add.ts";

export type Kernel = (...parameters: number[]) => number;
export type View = Int8Array | Int16Array | Float32Array | Float64Array;

const PAGE = 2 ** 16;
/** Addresses are compared as signed numbers. */
const LARGEST_HEAP: number = 2 ** 31 - PAGE;
/** A larger heap is let go after use, as it cannot shrink. */
const KEPT_BYTES = 2 ** 26;
const KEPT_KERNELS = 256;

/** Where a run's own data starts. The first block that it allocates lies here, so kernels may count on the address. */
export const HEADER = 512;

export class Heap {
  readonly memory: WebAssembly.Memory = new WebAssembly.Memory({ initial: 4 });
  readonly #kernels = new Map<string, Kernel>();
  /** The first free address. Lower it to free what was allocated since. */
  top = HEADER;
  budget!: Budget;
  leases = 0;
  /** Views are replaced when the heap grows, so take them after allocating. */
  ints!: Int32Array;
  #views!: Record<Lanes["bytes"], View>;

  constructor() {
    this.#renewViews();
    this.#views[8].set(logAddConstants());
  }

  #renewViews(): void {
    const { buffer } = this.memory;
    this.ints = new Int32Array(buffer);
    this.#views = {
      1: new Int8Array(buffer),
      2: new Int16Array(buffer),
      4: new Float32Array(buffer),
      8: new Float64Array(buffer),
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
    this.top += Math.ceil(bytes / 64) * 64;
    if (this.top > PAGE) this.budget.require(this.top);
    const missing = this.top - this.ints.byteLength;
    if (missing > 0) {
      this.budget.fresh().allocate(this.top, () => {
        if (this.top > LARGEST_HEAP) throw new RangeError("WebAssembly memory is full.");
        this.memory.grow(Math.ceil(missing / PAGE));
      });
      this.#renewViews();
    }
    return address;
  }

  /** `key` must stand for everything that `encode` depends on. */
  kernel(key: string, encode: () => Uint8Array<ArrayBuffer>): Kernel {
    let kernel = this.#kernels.get(key);
    if (!kernel) {
      const module = cached(`wasm ${key}`, () => new WebAssembly.Module(encode()));
      kernel = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports.run as Kernel;
      if (this.#kernels.size >= KEPT_KERNELS) this.#kernels.clear();
      this.#kernels.set(key, kernel);
    }
    return kernel;
  }
}

let spare: Heap | undefined;

/** Lends a heap. A run that starts inside another, from its progress callback, gets one of its own. */
export function withHeap<T>(budget: Budget, work: (heap: Heap) => T): T {
  const heap = spare ?? new Heap();
  spare = undefined;
  heap.clear();
  heap.budget = budget;
  heap.leases++;
  try {
    return work(heap);
  } finally {
    if (heap.ints.byteLength <= KEPT_BYTES) spare = heap;
  }
}

let usable: boolean | undefined;

/** False in an engine without SIMD, or under a content security policy without `wasm-unsafe-eval`. */
export function canUseSimd(): boolean {
  try {
    usable ??= !!new WebAssembly.Module(encodeModule([new FunctionBuilder([]).finish(store(int(0), 0, load(int(0))))]));
  } catch {
    usable = false;
  }
  return usable;
}
