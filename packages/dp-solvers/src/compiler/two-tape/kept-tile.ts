import type { View } from "../wasm/heap.ts";
import { type Coding, decoded } from "./coding.ts";
import type { Support } from "./stencil.ts";

export interface Rectangle {
  readonly y: number;
  readonly x: number;
  readonly height: number;
  readonly width: number;
}

export const cellsOf = ({ y, x, height, width }: Rectangle): Support => ({
  y: { min: y, max: y + height - 1 },
  x: { min: x, max: x + width - 1 },
});

/** The values of some nonterminals in a tile, as the kernel stored them: by step, column, row of the pass, nonterminal and lane. */
export class KeptTile {
  readonly bytes: number;
  /** How many columns a lane has, and the entries from one of them to the next. */
  readonly #columns: number;
  readonly #stride: number;

  /** A tile of zeros has no `values`. `rows` are those of a pass. */
  constructor(
    readonly area: Rectangle,
    private readonly rows: number,
    private readonly nonterminals: readonly number[],
    readonly coding: Coding,
    readonly values?: View,
  ) {
    this.bytes = values?.byteLength ?? 0;
    this.#columns = area.width / coding.lanes.count;
    this.#stride = rows * nonterminals.length * coding.lanes.count;
  }

  get cells(): Support {
    return cellsOf(this.area);
  }

  contains(y: number, x: number): boolean {
    const { area } = this;
    return y >= area.y && y < area.y + area.height && x >= area.x && x < area.x + area.width;
  }

  /** A value lies at the sum of this and its `columnOffset`. */
  rowOffset(nonterminal: number, y: number): number {
    const { rows, nonterminals } = this;
    const pass = Math.floor((y - this.area.y) / rows);
    const place = (y - this.area.y - pass * rows) * nonterminals.length + nonterminals.indexOf(nonterminal);
    return pass * this.#columns * this.#stride + place * this.coding.lanes.count;
  }

  /** A lane runs as many steps behind as it lies to the right, so the two cancel but for the lane itself. */
  columnOffset(x: number): number {
    return (x - this.area.x) * this.#stride + Math.floor((x - this.area.x) / this.#columns);
  }

  valueAt(nonterminal: number, y: number, x: number): number {
    const { values, coding } = this;
    return decoded(coding, values ? values[this.rowOffset(nonterminal, y) + this.columnOffset(x)] : coding.lanes.zero);
  }

  /** Visits the cells of `within` where a nonterminal has `least` or more, in a semiring that picks. */
  forEachAtLeast(nonterminal: number, least: number, within: Support, visit: (y: number, x: number) => void): void {
    const { area, values, coding } = this;
    if (!values) return;
    const [columns, stride] = [this.#columns, this.#stride];
    // Just above the floor, so that no `zero` is visited.
    const stored = Math.max(least - coding.base, coding.floor + 0.5, -Number.MAX_VALUE);
    const last = Math.min(within.x.max, area.x + area.width - 1);
    for (let y = Math.max(within.y.min, area.y); y <= Math.min(within.y.max, area.y + area.height - 1); y++) {
      const row = this.rowOffset(nonterminal, y);
      for (let x = Math.max(within.x.min, area.x); x <= last; ) {
        // Within one lane, the columns are evenly spaced.
        const end = Math.min(last + 1, x + columns - ((x - area.x) % columns));
        for (let at = row + this.columnOffset(x); x < end; x++, at += stride) if (values[at] >= stored) visit(y, x);
      }
    }
  }
}
