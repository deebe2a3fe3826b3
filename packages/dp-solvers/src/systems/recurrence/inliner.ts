// V8 makes a recurrence as fast as a loop only if it can inline `f`, `plus` and `times` into the rule, and it stops trying
// once a call site has met several functions. So each rule gets one generated set of terms for good, its inliner, whichever
// solver, semiring or query calls it. What those terms do is set by a mode. In a fast mode they read a table and do the
// arithmetic in place. In any other they hand over to ordinary terms.

import type { Definition, Semiring, Space } from "@subproblem/dp-core";
import type { AnyRule, Axis } from "@subproblem/dp-core/internal";
import { arithmeticOf } from "@subproblem/dp-core/internal";
import { raggedRowOf } from "../../runtime/digits.ts";
import { cached, canGenerate, generate } from "../../runtime/generate.ts";
import { areAlike } from "../../runtime/numbering.ts";
import type { Table } from "../../runtime/stores.ts";
import type { Read } from "../system.ts";
import type { InlinerShape } from "./inliner-source.ts";
import { inlinerSource } from "./inliner-source.ts";
import { typeOfValues } from "./operands.ts";

/** What an inliner does during one run. */
export interface Mode {
  readonly fast: boolean;
  /** The ordinary terms. */
  readonly slow: object;
  /** The operations that have no source, and the test for a value. */
  readonly semiring: InlinedSemiring | undefined;
  /** `f` reads this, and asks `read` for what it lacks. */
  readonly table: Table;
  readonly read: Read<unknown>;
  /** The value of the first axis's digit that the table begins with. */
  origin: number;
  /** The place in the table that is being evaluated. It is kept here while another mode is loaded, as is `halted`. */
  reader: number;
  halted: boolean;
  /** For a loop: gets what the rule threw. */
  readonly failed: ((error: unknown) => void) | undefined;
  /** For a loop: checks and stores a result that is not plainly an entry, and says whether to go on. */
  readonly settle: ((result: unknown, at: number) => boolean) | undefined;
  readonly axes: readonly (readonly Axis[])[];
  readonly names: readonly string[];
  readonly rules: readonly AnyRule[];
  readonly data: unknown;
}

export interface InlinedSemiring extends Pick<Semiring<unknown>, "plus" | "times" | "normalised"> {
  isValue(found: unknown): boolean;
}

/** The calls of the rules over one space. */
export interface InlinedCalls {
  /** `at` is the slot's place in the table. */
  evaluate(slot: number, at: number): unknown;
  after(slot: number): number;
  forwards(slot: number, count: number): number;
  backwards(slot: number, count: number): number;
}

export interface Inliner {
  readonly terms: never;
  readonly parts: readonly InlinedCalls[];
  mode: Mode | undefined;
  load(mode: Mode): void;
  /** Lets go of all that belongs to a run. */
  unload(): void;
  /** These are methods, as V8 makes a slow dictionary of an object literal with accessors. */
  reader(): number;
  setReader(at: number): void;
  /** The slot after the last that a loop filled. */
  next(): number;
  halt(): void;
}

/** Coordinates are 32-bit integers in generated code. */
const LONGEST_AXIS = 2 ** 31;

const canInline = (axis: Axis): boolean =>
  axis.kind !== "key" &&
  (axis.kind === "ragged" || (axis.kind === "range" ? axis.size : axis.length + 1) <= LONGEST_AXIS);

/** The axes of each space that a recurrence's tables are over. */
export function axesOf(space: Space): (readonly Axis[])[] {
  if (!space.tables) return [space.axes];
  const spaces = [...space.tables.values()];
  return (areAlike(spaces) ? spaces.slice(0, 1) : spaces).map(({ axes }) => axes);
}

/** Many small problems mostly come one after another with one rule, and a key would cost more than solving them. */
interface Last {
  readonly written: Semiring<unknown> | undefined;
  readonly source: string;
  readonly kinds: readonly Axis["kind"][];
  readonly inliner: Inliner;
}

let last: Last | undefined;

const isLike = ({ source, kinds }: Last, sources: readonly string[], axes: readonly Axis[]): boolean =>
  source === sources[0] && kinds.length === axes.length && axes.every(({ kind }, k) => kind === kinds[k]);

/** `written` is the semiring that the rules are written in, if they have one. The space must be bounded. */
export function inlinerOf({ space, rules }: Definition, written: Semiring<unknown> | undefined): Inliner | undefined {
  const axes = axesOf(space);
  if (!canGenerate() || !axes.every((own) => own.every(canInline))) return undefined;
  const sources = rules.map((rule) => Function.prototype.toString.call(rule));
  if (last && last.written === written && !space.tables && isLike(last, sources, axes[0])) return last.inliner;
  const shape: InlinerShape = {
    type: written ? typeOfValues(written) : "values",
    arithmetic: written && arithmeticOf(written),
    normalises: written?.normalised !== undefined,
    spaces: axes.map((own) => own.map(({ kind }) => kind)),
    tables: space.tables?.size ?? 0,
  };
  // A rule's text is only a key: closures of one function share it, as they share their call sites.
  const key = `inliner ${shape.type} ${shape.arithmetic?.name} ${shape.normalises} ${shape.tables} ${shape.spaces.join(";")} `;
  const inliner = cached(key + sources.join(), () =>
    generate<(rowOf: typeof raggedRowOf) => Inliner>(["rowOf"], inlinerSource(shape))(raggedRowOf),
  );
  last = space.tables ? undefined : { written, source: sources[0], kinds: shape.spaces[0], inliner };
  return inliner;
}

/** Loads a mode, and gives the one to hand to `leave` afterwards. Rules may solve other problems, so modes nest. */
export function enter(inliner: Inliner, mode: Mode): Mode | undefined {
  const before = inliner.mode;
  if (before) before.reader = inliner.reader();
  inliner.mode = mode;
  inliner.load(mode);
  return before;
}

export function leave(inliner: Inliner, before: Mode | undefined): void {
  inliner.mode = before;
  if (before) inliner.load(before);
  else inliner.unload();
}
