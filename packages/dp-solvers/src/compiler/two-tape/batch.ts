// Many pairs of inputs under the same weights, one pair to a lane.
import type { Weights } from "@subproblem/dp-core";
import { listOf } from "../../basics.ts";
import type { NormalForm } from "../../grammar/normal-form.ts";
import type { Tape } from "../../grammar/tape.ts";
import type { Budget } from "../../run/budget.ts";
import { Text } from "../analysis/classes.ts";
import { unfit } from "../analysis/unfit.ts";
import { type Heap, type View, withHeap } from "../wasm/heap.ts";
import { type Lanes, logs, shorts } from "../wasm/lanes.ts";
import { type Coding, codingFor, decoded, octetCoding } from "./coding.ts";
import { driftOf } from "./drift.ts";
import { describeLookup, encodedTable, type Patch, writeClasses, writeMaskRows, writeProfile } from "./lookups.ts";
import { ABSENT, BANDED, BOXED, Program } from "./program.ts";
import { type Support, stencilOf, supportOf } from "./stencil.ts";

/** Past these, a pair fills the lanes well enough alone, and its rows would fall out of the cache. */
const MOST_COLUMNS = 2048;
const MOST_ROWS = 2 ** 15;

/** A group takes as long as its largest pair in every lane. */
const LEAST_FILLED = 0.3;

interface Pair {
  readonly input: number;
  readonly n: number;
  readonly m: number;
}

class Batch {
  readonly #encoded = new Map<Lanes, View[]>();

  constructor(
    private readonly program: Program,
    /** Whether all pairs have the same columns. A table's own rows can then be transposed, in place of a profile. */
    private readonly shared: boolean,
  ) {}

  #weightsIn(lanes: Lanes): View[] {
    if (!this.#encoded.has(lanes))
      this.#encoded.set(
        lanes,
        this.program.lookups.map((lookup) => encodedTable(lanes, lookup)),
      );
    return this.#encoded.get(lanes) as View[];
  }

  #writeLookup(
    heap: Heap,
    lanes: Lanes,
    number: number,
    patches: readonly Patch[],
    supports: readonly Support[][],
  ): void {
    const { program } = this;
    const lookup = program.lookups[number];
    const { height, width } = patches[0];
    const { rows } = program.stencil.frame;
    const weights = this.#weightsIn(lanes)[number];
    const at = heap.allocate(4 * (height * lanes.count + rows)) / 4 + rows;
    if (lookup.kind === "table" && this.shared) {
      const columns = lookup.table.classes[1].count;
      const table = heap.allocate(weights.length * lanes.bytes + 16);
      const offsets = heap.allocate(4 * width);
      const vectors = describeLookup(heap, program, number, 4 * at, columns);
      heap.view(lanes).set(weights, table / lanes.bytes);
      heap.ints[program.header.lookups / 4 + 4 * number + 3] = offsets;
      writeClasses(program, lookup, 1, 0, 0, heap.ints, offsets / 4, width, vectors, 16 * rows);
      for (const [lane, { rowInput }] of patches.entries()) {
        writeClasses(
          program,
          lookup,
          0,
          rowInput,
          0,
          heap.ints,
          at + lane * height,
          height,
          table,
          columns * lanes.bytes,
        );
      }
      return;
    }
    for (const [lane, patch] of patches.entries()) {
      const own = at + lane * height;
      if (lookup.kind === "table") {
        const profile = writeProfile(heap, lanes, program, lookup, weights, patch);
        writeClasses(program, lookup, 0, patch.rowInput, 0, heap.ints, own, height, profile, width * lanes.bytes);
      } else if (supports[lane] === supports[lane - 1]) heap.ints.copyWithin(own, own - height, own);
      else writeMaskRows(heap, lanes, lookup, supports[lane], patch, own);
    }
    describeLookup(heap, program, number, 4 * at, width);
  }

  /** `pairs` has one for each lane. Gives each lane's goal as it is stored. */
  run(heap: Heap, { lanes, base }: Coding, pairs: readonly Pair[]): ArrayLike<number> {
    const { program } = this;
    const { stencil, header, terms } = program;
    const { rows, above } = stencil.frame;
    const passes = Math.ceil((Math.max(...pairs.map(({ n }) => n)) + 1) / rows);
    const width = Math.max(...pairs.map(({ m }) => m)) + 1;
    const supports: Support[][] = [];
    for (const [lane, { n, m }] of pairs.entries()) {
      const same = pairs[lane - 1]?.n === n && pairs[lane - 1].m === m;
      supports.push(
        same
          ? supports[lane - 1]
          : terms.map((term) => {
              const { y, x } = supportOf(term, stencil, n, m);
              // Past a pair's end, only what reaches the goal does any harm.
              return term.target < 0
                ? { y, x }
                : { y: y.max === n ? { ...y, max: Infinity } : y, x: x.max === m ? { ...x, max: Infinity } : x };
            }),
      );
    }

    // Terms that apply only near the top or the bottom are left out in between.
    const lastFull = Math.floor((Math.min(...pairs.map(({ n }) => n)) - 1) / rows);
    const stops = lastFull > 2 ? [0, 1, lastFull, passes] : [0, passes];
    const presences = stops.slice(1).map((end, k) => {
      const each = [...new Set(supports)].map((own) =>
        program.presence(own, { min: stops[k] * rows, max: end * rows - 1 }, { min: 0, max: width - 1 }),
      );
      return terms.map(({ band }, term) => {
        const any = each.reduce((all, presence) => all | presence[term], ABSENT);
        return any !== ABSENT && each.some((presence) => presence[term] === ABSENT)
          ? any | BOXED | (band ? BANDED : 0)
          : any;
      });
    });

    heap.clear();
    heap.allocate(header.bytes);
    const patches = pairs.map(({ input }) => ({
      rowInput: input,
      columnInput: this.shared ? 0 : input,
      y: 0,
      x: 0,
      height: passes * rows,
      width,
    }));
    const anywhere = terms.map((_, term) => presences.reduce((all, presence) => all | presence[term], ABSENT));
    for (const number of program.lookupsUsed(anywhere)) this.#writeLookup(heap, lanes, number, patches, supports);
    const stateBytes = 16 * width * Math.max(1, above.length);
    const state = heap.allocate(stateBytes);
    const view = heap.view(lanes).fill(lanes.zero, state / lanes.bytes, (state + stateBytes) / lanes.bytes);
    program.writeHeader(heap, lanes, lanes.encode(program.domain.wide.one - base));
    for (const [k, presence] of presences.entries()) {
      program.kernel(heap, lanes, this.shared ? "shared" : "batch", presence)(
        stops[k],
        stops[k + 1],
        width,
        state,
        0,
        0,
        4 * passes * rows,
        0,
      );
    }
    return view.slice(header.goal / lanes.bytes, header.goal / lanes.bytes + lanes.count);
  }
}

/** Reports the value of each pair that it can solve with certainty, and leaves the others. */
export function solveTwoTapeBatch(
  form: NormalForm,
  weights: Weights,
  inputs: readonly (readonly Tape[])[],
  budget: Budget,
  report: (input: number, value: number) => void,
): void {
  const isShared = (tape: number): boolean => inputs.every((each) => each[tape].tokens === inputs[0][tape].tokens);
  const columnTape = isShared(0) && inputs[0][0].tokens.length < MOST_COLUMNS ? 0 : 1;
  const shared = isShared(columnTape);
  const stencil = stencilOf(form, weights, 1 - columnTape);
  if (stencil.terms.some(({ pattern }) => pattern.runs.some(({ position }) => position)))
    unfit("a weight depends on positions");
  const columns = (shared ? inputs.slice(0, 1) : inputs).map((each) => each[columnTape]);
  const program = new Program(stencil, weights, [
    new Text(inputs.map((each) => each[1 - columnTape])),
    new Text(columns),
  ]);
  const { domain } = program;
  if (domain.wide === logs) unfit("sums of logarithms run faster in scaled tiles");
  const drift = driftOf(program);
  const batch = new Batch(program, shared);
  const pairs = inputs
    .map((each, input): Pair => ({ input, n: each[1 - columnTape].tokens.length, m: each[columnTape].tokens.length }))
    .filter(({ n, m }) => n < MOST_ROWS && m < MOST_COLUMNS)
    .sort((a, b) => b.m - a.m || b.n - a.n);

  /** Runs the pairs in groups of like size. Gives those that no group would take, or whose goal is not certain. */
  function runGroups(
    heap: Heap,
    all: readonly Pair[],
    codingOf: (height: number, width: number) => Coding,
    most: number,
    ceiling = Infinity,
  ): Pair[] {
    const left: Pair[] = [];
    for (let next = 0; next < all.length; ) {
      const candidates = all.slice(next, next + most);
      const [height, width] = [Math.max(...candidates.map(({ n }) => n)) + 1, candidates[0].m + 1];
      const coding = codingOf(height, width);
      const { count } = coding.lanes;
      const group = candidates.slice(0, count);
      const filled = group.reduce((cells, { n, m }) => cells + (n + 1) * (m + 1), 0) / (height * width * count);
      if (filled < LEAST_FILLED && height * width > 4096) {
        left.push(all[next++]);
        continue;
      }
      const goals = batch.run(
        heap,
        coding,
        listOf(count, (lane) => group[Math.min(lane, group.length - 1)]),
      );
      for (const [lane, pair] of group.entries()) {
        const value = decoded(coding, goals[lane]);
        if (goals[lane] < ceiling && Number.isFinite(value)) report(pair.input, domain.restore(value));
        else left.push(pair);
      }
      next += group.length;
    }
    return left;
  }

  function widerCoding(height: number, width: number): Coding {
    const [start, rise] = [{ min: 0, max: 0 }, drift.rise(height, width)];
    // Shorts need no proof of the fall: a sum that hits the floor stays near it, so a goal above that is exact.
    const hopeful = codingFor(program, start, rise, 0);
    return hopeful.lanes === shorts ? hopeful : codingFor(program, start, rise, drift.fall(height, width));
  }

  withHeap(budget, (heap) => {
    const narrow = octetCoding(program);
    const rest = narrow ? runGroups(heap, pairs, () => narrow, narrow.lanes.count, narrow.ceiling) : pairs;
    runGroups(heap, rest, widerCoding, shorts.count);
  });
}
