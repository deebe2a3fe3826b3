// The smallest table for each nonterminal, given the lengths of the inputs. On each tape a span is fixed by its length
// and its distance from one end of the input; the end is the one that leaves fewer choices. So a slot is an affine
// function of a span's bounds, and a linear grammar gets one dimension a tape.

import { type Index, SubproblemError } from "@subproblem/dp-core";
import type { Range } from "@subproblem/dp-core/internal";
import type { Numbering } from "../../runtime/numbering.ts";
import type { NormalForm } from "./normal-form.ts";
import { holds } from "./sizes.ts";

/** The spans of one nonterminal on one tape. */
export interface Extent {
  readonly length: Range;
  readonly before: Range;
  readonly after: Range;
  readonly fromLeft: boolean;
  readonly anchors: number;
  /** The slots taken by one anchor. */
  stride: number;
}

export interface Table {
  readonly base: number;
  readonly size: number;
  readonly extents: readonly Extent[];
  /** A span's slot is `origin` plus its bounds times these. */
  readonly origin: number;
  readonly coefficients: readonly number[];
}

/** The slot of every span that is too short or too long for its nonterminal. It has no alternatives. */
export const VOID = 0;

/** A layout of fewer tables is made too quickly to be worth keeping. */
const MANY_TABLES = 64;

const widthOf = ({ min, max }: Range): number => Math.max(0, max - min + 1);

function extentOf(n: number, size: Range, left: Range, right: Range): Extent {
  const length = {
    min: Math.max(size.min, n - left.max - right.max),
    max: Math.min(size.max, n - left.min - right.min),
  };
  const before = { min: left.min, max: Math.min(left.max, n - right.min - length.min) };
  const after = { min: right.min, max: Math.min(right.max, n - left.min - length.min) };
  const fromLeft = widthOf(before) <= widthOf(after);
  return { length, before, after, fromLeft, anchors: widthOf(fromLeft ? before : after), stride: 0 };
}

export class Layout implements Numbering {
  readonly tables: Table[] = [];
  readonly size: number;
  readonly last: Index;
  readonly voidSlot = VOID;
  #numbers: Map<unknown, number> | undefined;

  constructor(
    readonly form: NormalForm,
    readonly lengths: readonly number[],
  ) {
    let base = VOID + 1;
    for (let head = 0; head < form.names.length; head++) {
      const extents = lengths.map((n, t) =>
        extentOf(n, form.sizes[t][head], form.before[t][head], form.after[t][head]),
      );
      const coefficients: number[] = [];
      let origin = base;
      let size = 1;
      for (let t = lengths.length - 1; t >= 0; t--) {
        const { length, before, after, fromLeft, anchors } = extents[t];
        const step = size * anchors;
        extents[t].stride = size;
        coefficients.unshift(fromLeft ? size - step : -step, fromLeft ? step : step - size);
        origin += size * (fromLeft ? -before.min : lengths[t] - after.min) - step * length.min;
        size = step * widthOf(length);
      }
      this.tables.push({ base, size, extents, origin, coefficients });
      base += size;
    }
    this.size = base;
    const last: unknown[] = [form.names[0]];
    for (const n of lengths) last.push(0, n);
    this.last = last;
    if (!(base < 2 ** 48)) {
      throw new SubproblemError(
        "memory-limit",
        `${this.name} would have ${base.toPrecision(2)} cells. Make the inputs shorter.`,
      );
    }
  }

  get name(): string {
    return `the tables for ${this.lengths.join(" by ") || "no"} tokens`;
  }

  get advice(): string {
    return "Name a nonterminal, then from and to on each tape. Only spans that the start can reach are kept; for another, solve that part of the input.";
  }

  get count(): number {
    return this.size - 1;
  }

  /** The slot of a span that is known to be in the nonterminal's table. */
  slotAt(head: number, bounds: readonly number[]): number {
    const { origin, coefficients } = this.tables[head];
    let slot = origin;
    for (let k = 0; k < coefficients.length; k++) slot += coefficients[k] * bounds[k];
    return slot;
  }

  contains(head: number, bounds: readonly number[]): boolean {
    const { extents } = this.tables[head];
    for (let t = 0; t < extents.length; t++) {
      const { length, before, after } = extents[t];
      const [from, to] = [bounds[2 * t], bounds[2 * t + 1]];
      if (!holds(length, to - from) || !holds(before, from) || !holds(after, this.lengths[t] - to)) return false;
    }
    return true;
  }

  /** The number of the nonterminal, if the index names one and a span of the inputs; otherwise -1. */
  headOf(index: Index): number {
    const { form, lengths } = this;
    if (index.length !== 1 + 2 * lengths.length) return -1;
    for (let t = 0; t < lengths.length; t++) {
      const [from, to] = [index[2 * t + 1] as number, index[2 * t + 2] as number];
      if (!(Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= lengths[t])) return -1;
    }
    if (index[0] === form.names[0]) return 0;
    this.#numbers ??= new Map(form.names.slice(0, form.ownCount).map((name, k) => [name, k]));
    return this.#numbers.get(index[0]) ?? -1;
  }

  find(index: Index): number {
    const head = this.headOf(index);
    if (head < 0) return -1;
    const bounds = index.slice(1) as number[];
    if (this.contains(head, bounds)) return this.slotAt(head, bounds);
    return this.form.sizes.every((sizes, t) => holds(sizes[head], bounds[2 * t + 1] - bounds[2 * t])) ? -1 : VOID;
  }

  /** Writes a slot's span into `bounds`, and gives its nonterminal. */
  decode(slot: number, bounds: number[]): number {
    const { tables } = this;
    let head = 0;
    for (let high = tables.length - 1; head < high; ) {
      const middle = (head + high + 1) >> 1;
      if (tables[middle].base <= slot) head = middle;
      else high = middle - 1;
    }
    const { base, extents } = tables[head];
    for (let t = 0, rest = slot - base; t < extents.length; t++) {
      const { length, before, after, fromLeft, anchors, stride } = extents[t];
      const place = stride === 1 ? rest : Math.floor(rest / stride);
      const row = anchors === 1 ? place : Math.floor(place / anchors);
      const anchor = place - row * anchors;
      const size = length.min + row;
      rest -= place * stride;
      bounds[2 * t] = fromLeft ? before.min + anchor : this.lengths[t] - after.min - anchor - size;
      bounds[2 * t + 1] = bounds[2 * t] + size;
    }
    return head;
  }

  indexAt(slot: number): Index {
    if (slot === VOID) return this.last;
    const bounds: number[] = [];
    return [this.form.names[this.decode(slot, bounds)], ...bounds];
  }

  /** The least ranges that hold the spans of all of `group` on a tape. */
  hull(group: readonly number[], tape: number): Pick<Extent, "length" | "before" | "after"> {
    const none = (): { min: number; max: number } => ({ min: this.lengths[tape] + 1, max: -1 });
    const hull = { length: none(), before: none(), after: none() };
    for (const head of group) {
      if (this.tables[head].size === 0) continue;
      for (const side of ["length", "before", "after"] as const) {
        const { min, max } = this.tables[head].extents[tape][side];
        hull[side].min = Math.min(hull[side].min, min);
        hull[side].max = Math.max(hull[side].max, max);
      }
    }
    return hull;
  }

  /** Shorter spans first, or with `reversed` exactly the other way round. */
  *order(reversed = false): Generator<number> {
    const { form, lengths } = this;
    const bounds = lengths.flatMap(() => [0, 0]);
    const turned = <T>(list: readonly T[]): readonly T[] => (reversed ? list.toReversed() : list);
    function* spans(hulls: readonly ReturnType<Layout["hull"]>[], t: number): Generator<void> {
      if (t === hulls.length) return yield;
      const { length, before, after } = hulls[t];
      for (let k = length.min; k <= length.max; k++) {
        const size = reversed ? length.min + length.max - k : k;
        const last = Math.min(before.max, lengths[t] - after.min - size);
        for (let from = Math.max(before.min, lengths[t] - after.max - size); from <= last; from++) {
          bounds[2 * t] = from;
          bounds[2 * t + 1] = from + size;
          if (t + 1 === hulls.length) yield;
          else yield* spans(hulls, t + 1);
        }
      }
    }
    if (this.find(this.last) === VOID) yield VOID;
    for (const group of turned(form.groups).map(turned)) {
      for (const _ of spans(
        lengths.map((_, tape) => this.hull(group, tape)),
        0,
      )) {
        for (const head of group) if (this.contains(head, bounds)) yield this.slotAt(head, bounds);
      }
    }
  }
}

const latest = /* @__PURE__ */ new WeakMap<NormalForm, Layout>();

/** A large grammar is often solved many times on one input, so it keeps its last layout. */
export function layoutOf(form: NormalForm, lengths: readonly number[]): Layout {
  if (form.names.length < MANY_TABLES) return new Layout(form, lengths);
  if (!latest.get(form)?.lengths.every((length, tape) => length === lengths[tape]))
    latest.set(form, new Layout(form, lengths));
  return latest.get(form) as Layout;
}
