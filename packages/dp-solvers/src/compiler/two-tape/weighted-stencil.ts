// A stencil with its weights: which are constant, which are tables, and how far they can move a value.
import type { Semiring, Weights } from "@subproblem/dp-core";
import type { Range } from "@subproblem/dp-core/internal";
import { weigherOf } from "../../systems/grammar/weigher.ts";
import type { Text } from "../analysis/classes.ts";
import { type Domain, enterDomain, finiteRange } from "../analysis/domain.ts";
import type { Feature, Formula } from "../analysis/formula.ts";
import { featuresOf } from "../analysis/formula.ts";
import type { Pattern } from "../analysis/pattern.ts";
import { isUniform, type WeightTable } from "../analysis/tabulate.ts";
import { VECTOR_BYTES } from "../wasm/encode.ts";
import type { Heap } from "../wasm/heap.ts";
import type { Lanes } from "../wasm/lanes.ts";
import { type Header, headerOf } from "./header.ts";
import { encodeKernel } from "./kernel.ts";
import type { BoundFormula } from "./kernel-formula.ts";
import { keyOf } from "./kernel-formula.ts";
import type { CellLookup, KernelShape, KernelTransition, TapeKernel } from "./kernel-shape.ts";
import { callKernel, readBy } from "./kernel-shape.ts";
import { NONE, type Stencil, type Support, type Transition } from "./stencil.ts";
import { isChoice, weightOf } from "./weights.ts";

export interface WeightedTransition extends Transition {
  readonly weight: WeightTable;
  readonly range: Range;
  /** Numbers among the constants or the lookups. */
  readonly constant?: number;
  readonly table?: number;
  readonly boxMask: number;
  readonly bandMask: number;
}

/** How a transition meets a rectangle of cells: not at all, or else with the masks that it needs there. */
export const [ABSENT, PRESENT, BOXED, BANDED] = [0, 1, 2, 4];

const covers = (outer: Range, min: number, max: number): boolean => outer.min <= min && outer.max >= max;

/** How a transition that applies within `support` and `band` meets the cells in `y` by `x`. */
export function presenceOf(support: Support, band: Range | undefined, y: Range, x: Range): number {
  const top = Math.max(y.min, support.y.min);
  const bottom = Math.min(y.max, support.y.max);
  const left = Math.max(x.min, support.x.min);
  const right = Math.min(x.max, support.x.max);
  if (top > bottom || left > right || (band && (left - bottom > band.max || right - top < band.min))) return ABSENT;
  const boxed = covers(support.y, y.min, y.max) && covers(support.x, x.min, x.max) ? 0 : BOXED;
  return PRESENT | boxed | (!band || covers(band, x.min - y.max, x.max - y.min) ? 0 : BANDED);
}

export class WeightedStencil {
  readonly domain: Domain;
  readonly transitions: WeightedTransition[] = [];
  readonly constants: number[] = [];
  readonly lookups: CellLookup[] = [];
  readonly header: Header;
  /** Whether some table rules a case out. */
  readonly hasZeros: boolean = false;
  /** Whether some formula does arithmetic. */
  readonly needsDoubles: boolean;
  /** How many codes the lanes must tell apart. */
  readonly codeCount: number;
  readonly #key: string;
  readonly #keys = new Map<string, string>();

  constructor(
    readonly stencil: Stencil,
    weights: Weights,
    readonly texts: readonly [Text, Text],
  ) {
    const semiring = weights.semiring as Semiring<number>;
    const weigh = weigherOf<number>(weights);
    const tables = stencil.transitions.map(({ pattern }) => weightOf(pattern, texts, weights, weigh));
    this.needsDoubles = !tables.every(isChoice);
    this.domain = enterDomain(semiring, tables, this.needsDoubles);
    const { zero, one } = this.domain.wide;
    const { constants, lookups } = this;
    const numberOf = (lookup: CellLookup, same: (other: CellLookup) => boolean): number => {
      const known = lookups.findIndex(same);
      return known < 0 ? lookups.push(lookup) - 1 : known;
    };
    let key = `${stencil.id}`;
    for (const [k, transition] of stencil.transitions.entries()) {
      const weight = tables[k];
      const [first] = weight.values;
      let constant: number | undefined;
      let table: number | undefined;
      if (!isUniform(weight)) {
        const { runs } = transition.pattern;
        this.hasZeros ||= weight.values.includes(zero);
        if (weight.formula) {
          const formula = this.#bound(weight.formula, weight.values, runs);
          table = lookups.push({ kind: "formula", formula }) - 1;
          key += ` ${keyOf(formula)}`;
        } else {
          const isSame = (other: CellLookup): boolean => other.kind === "table" && sameTable(other.table, weight);
          table = numberOf({ kind: "table", table: weight, runs }, isSame);
        }
      } else if (first === zero) continue;
      else if (first !== one) constant = this.#numberOfConstant(first);
      const { band } = transition;
      const boxMask = lookups.push({ kind: "box", transition: this.transitions.length }) - 1;
      const bandMask = band
        ? numberOf(
            { kind: "band", band },
            (other) => other.kind === "band" && other.band.min === band.min && other.band.max === band.max,
          )
        : NONE;
      const { target, source, dy, dx, pattern, taken, left, whole } = transition;
      this.transitions.push({
        target,
        source,
        dy,
        dx,
        pattern,
        taken,
        left,
        band,
        whole,
        weight,
        range: finiteRange(weight.values),
        constant,
        table,
        boxMask,
        bandMask,
      });
      key += ` ${k},${constant ?? ""},${table ?? ""},${bandMask}`;
    }
    this.#key = key;
    const codes = lookups.flatMap((lookup) =>
      lookup.kind === "feature" && lookup.feature.isCode ? [lookup.feature.values] : [],
    );
    this.codeCount = 1 + Math.max(0, ...codes.map((values) => finiteRange(values).max));
    this.header = headerOf(stencil.frame, constants.length, lookups.length);
  }

  #numberOfConstant(value: number): number {
    const known = this.constants.indexOf(value);
    return known < 0 ? this.constants.push(value) - 1 : known;
  }

  #bound(root: Formula, values: readonly number[], runs: Pattern["runs"]): BoundFormula {
    const features = featuresOf(root).map((feature): [Feature, number] => [
      feature,
      this.lookups.push({ kind: "feature", feature, size: runs[feature.side].size }) - 1,
    ]);
    const constants = values.map((value) => ({ number: this.#numberOfConstant(value), isNought: value === 0 }));
    return { root, constants, features: new Map(features), factor: this.domain.factor };
  }

  /** For each transition, how it meets the cells in `y` by `x`. */
  presence(supports: readonly Support[], y: Range, x: Range): number[] {
    return this.transitions.map(({ band }, k) => presenceOf(supports[k], band, y, x));
  }

  /** The numbers of the lookups that transitions with this presence read. */
  lookupsUsed(presence: readonly number[]): Set<number> {
    const used = new Set<number>();
    for (const [k, { table, boxMask, bandMask }] of this.transitions.entries()) {
      if (presence[k] !== ABSENT && table !== undefined)
        for (const number of readBy(this.lookups, table)) used.add(number);
      if (presence[k] & BOXED) used.add(boxMask);
      if (presence[k] & BANDED) used.add(bandMask);
    }
    return used;
  }

  kernel(
    heap: Heap,
    lanes: Lanes,
    mode: KernelShape["mode"],
    presence: readonly number[],
    kept: readonly number[] = [],
  ): TapeKernel {
    // A string that has been a key before is hashed already, and the whole key is long.
    const variant = `${mode} ${lanes.id} ${presence.join("")} ${kept}`;
    if (!this.#keys.has(variant)) this.#keys.set(variant, `${variant} ${this.#key}`);
    const kernel = heap.kernel(this.#keys.get(variant) as string, () => {
      const transitions = this.transitions.flatMap((transition, k): KernelTransition[] => {
        const masks = [
          ...(presence[k] & BOXED ? [transition.boxMask] : []),
          ...(presence[k] & BANDED ? [transition.bandMask] : []),
        ];
        return presence[k] === ABSENT ? [] : [{ ...transition, masks }];
      });
      return encodeKernel({
        lanes,
        mode,
        kept,
        transitions,
        frame: this.stencil.frame,
        order: this.stencil.order,
        lookups: this.lookups,
        header: this.header,
      });
    });
    return (run) => callKernel(kernel, run);
  }

  /** Fills the header for a run in which the semiring's `one` is stored as `origin`. */
  writeHeader(heap: Heap, lanes: Lanes, origin: number): void {
    const view = heap.view(lanes);
    function splat(address: number, value: number): void {
      for (let lane = 0; lane < lanes.count; lane++) view[address / lanes.bytes + lane] = value;
    }
    splat(this.header.zero, lanes.zero);
    splat(this.header.goal, lanes.zero);
    splat(this.header.one, origin);
    for (const [k, constant] of this.constants.entries())
      splat(this.header.constants + VECTOR_BYTES * k, lanes.encode(constant));
  }
}

const sameTable = (a: WeightTable, b: WeightTable): boolean =>
  a.classes[0] === b.classes[0] && a.classes[1] === b.classes[1] && a.values.every((value, k) => value === b.values[k]);
