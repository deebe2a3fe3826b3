import type { View } from "../wasm/heap.ts";
import { type Coding, decoded } from "./coding.ts";
import type { Stencil, Support } from "./stencil.ts";

export interface Rectangle {
  readonly y: number;
  readonly x: number;
  readonly height: number;
  readonly width: number;
}

/** Every value of a tile, as the kernel stored it. A `place` is that of a nonterminal in the stencil's order. */
export class KeptTile {
  readonly bytes: number;

  /** A tile of zeros has no `values`. */
  constructor(
    readonly area: Rectangle,
    private readonly stencil: Stencil,
    private readonly coding: Coding,
    private readonly values?: View,
  ) {
    this.bytes = values?.byteLength ?? 0;
  }

  contains(y: number, x: number): boolean {
    const { area } = this;
    return y >= area.y && y < area.y + area.height && x >= area.x && x < area.x + area.width;
  }

  valueAt(place: number, y: number, x: number): number {
    return decoded(this.coding, this.values ? this.values[this.#indexOf(place, y, x)] : this.coding.lanes.zero);
  }

  /** Visits the cells of `within` where a nonterminal has `least` or more, in a semiring that picks. */
  forEachAtLeast(place: number, least: number, within: Support, visit: (y: number, x: number) => void): void {
    const { area, values, coding, stencil } = this;
    if (!values) return;
    const columns = area.width / coding.lanes.count;
    const stride = stencil.frame.rows * stencil.order.length * coding.lanes.count;
    // Just above the floor, so that no `zero` is visited.
    const stored = Math.max(least - coding.base, coding.floor + 0.5, -Number.MAX_VALUE);
    const last = Math.min(within.x.max, area.x + area.width - 1);
    for (let y = Math.max(within.y.min, area.y); y <= Math.min(within.y.max, area.y + area.height - 1); y++) {
      for (let x = Math.max(within.x.min, area.x); x <= last; ) {
        // Within one lane, the columns are evenly spaced.
        const end = Math.min(last + 1, x + columns - ((x - area.x) % columns));
        for (let at = this.#indexOf(place, y, x); x < end; x++, at += stride) if (values[at] >= stored) visit(y, x);
      }
    }
  }

  #indexOf(place: number, y: number, x: number): number {
    const { y: top, x: left, width } = this.area;
    const { order, frame } = this.stencil;
    const { count } = this.coding.lanes;
    const columns = width / count;
    const lane = Math.floor((x - left) / columns);
    const pass = Math.floor((y - top) / frame.rows);
    const vector = ((pass + lane) * columns + (x - left - lane * columns)) * frame.rows + (y - top - pass * frame.rows);
    return (vector * order.length + place) * count + lane;
  }
}
