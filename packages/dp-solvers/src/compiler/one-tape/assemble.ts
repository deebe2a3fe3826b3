// Writes the program that a kernel reads: the summands that apply from some stage on, with the places of their operands.

import { listOf } from "../../runtime/basics.ts";
import { holds } from "../../systems/grammar/sizes.ts";
import { WORD_BYTES } from "../wasm/encode.ts";
import type { Kernel } from "../wasm/heap.ts";
import { type Equations, ONES, type Summand } from "./equations.ts";
import {
  CONSTANT,
  FACTOR,
  MOST_OPERANDS,
  ONE,
  OPERAND,
  PARTIAL,
  QUAD_BYTES,
  QUAD_WORDS,
  SPLIT,
  TABLE,
  UNBOUNDED,
} from "./instructions.ts";
import { CHUNK, encodeRowKernel } from "./row-kernel.ts";
import { bankAt } from "./stage-loop.ts";
import type { Operand, StageMemory } from "./stage-memory.ts";
import { encodeStateKernel, type Pack } from "./state-kernel.ts";

const applies = ({ stages }: Summand, stage: number): boolean => holds(stages, stage);

/** Shapes get their numbers as they first turn up, and keep them, so that later programs can share a kernel. */
const knownShapes = /* @__PURE__ */ new WeakMap<Equations, string[]>();

export function assembleRows(memory: StageMemory, program: number, stage: number): Kernel {
  const { heap, lanes, view, geometry, weighted } = memory;
  const { equations, tables, domain } = weighted;
  const { unknowns, reach } = equations;
  const { ints } = heap;
  const shapes = knownShapes.get(equations) ?? [];
  knownShapes.set(equations, shapes);
  let at = program / WORD_BYTES + QUAD_WORDS;
  ints[program / WORD_BYTES] = 0;

  /** One quad. */
  function write(a: number, b: number, c: number, d: number): void {
    ints[at++] = a;
    ints[at++] = b;
    ints[at++] = c;
    ints[at++] = d;
  }

  function begin(shape: string, { bank, offset }: Operand): void {
    if (!shapes.includes(shape)) shapes.push(shape);
    write(shapes.indexOf(shape), memory.rowBytes, bankAt(bank), offset);
    ints[program / WORD_BYTES]++;
  }

  // Telling `one` from other constants would multiply the shapes, unless it is all that an equation has.
  const isOne = (summand: Summand): boolean =>
    !memory.isTable(summand) && tables[summand.id].values[0] === domain.wide.one;

  function writeSummand(summand: Summand): void {
    const { bank, offset } = memory.operand(summand.source, summand.back, summand.shift);
    write(bankAt(bank), offset, memory.tableOf(summand), memory.classesOf(summand));
    const weightAt = WORD_BYTES * (at - QUAD_WORDS + OPERAND.weight);
    if (!memory.isTable(summand)) view[weightAt / lanes.bytes] = lanes.encode(tables[summand.id].values[0]);
  }

  function sum(out: Operand, summands: readonly Summand[], factor: Summand | undefined): void {
    const plain = summands.every(isOne) ? ONE : CONSTANT;
    for (let next = 0; next === 0 || next < summands.length; next += MOST_OPERANDS) {
      const end = Math.min(summands.length, next + MOST_OPERANDS);
      let shape = next > 0 ? ONE : "";
      for (let k = next; k < end; k++) shape += memory.isTable(summands[k]) ? TABLE : plain;
      if (factor) shape += (memory.isTable(factor) ? TABLE : CONSTANT) + FACTOR;
      else if (end < summands.length) shape += PARTIAL;
      begin(shape, out);
      if (next > 0) write(bankAt(out.bank), out.offset, 0, 0);
      for (let k = next; k < end; k++) writeSummand(summands[k]);
      if (factor) writeSummand({ ...factor, source: ONES });
    }
  }

  for (const unknown of memory.order) {
    const { summands, split, factor } = unknowns[unknown];
    const out = memory.operand(unknown, 0, 0);
    if (!split) {
      // Constants come before tables, which keeps the shapes few.
      const own: Summand[] = [];
      for (const summand of summands) if (applies(summand, stage) && !memory.isTable(summand)) own.push(summand);
      for (const summand of summands) if (applies(summand, stage) && memory.isTable(summand)) own.push(summand);
      sum(out, own, factor && !isOne(factor) ? factor : undefined);
    } else if (geometry.holds === "sweep") {
      const [left, right] = [split.left, split.right].map((part) => unknowns[part].size);
      begin(SPLIT, out);
      write(memory.indexOf(split.left, 0) * lanes.bytes, memory.indexOf(split.right, 0) * lanes.bytes, 0, 0);
      write(left.min, Math.min(left.max, UNBOUNDED), right.min, Math.min(right.max, UNBOUNDED));
    }
  }
  const vectors = geometry.row === lanes.count ? 1 : CHUNK;
  return heap.kernel(`rows ${lanes.id} ${vectors} ${reach} ${shapes}`, () =>
    encodeRowKernel(lanes, shapes, vectors, reach),
  );
}

export function assembleStates(memory: StageMemory, program: number, stage: number): Kernel {
  const { heap, lanes, view, weighted } = memory;
  const { unknowns, levels, reach } = weighted.equations;
  let at = program;
  let key = `states ${lanes.id} ${reach}`;
  const packs = levels.flatMap((level) =>
    listOf(Math.ceil(level.length / 2), (k): Pack => {
      const pair = [level[2 * k], level[2 * k + 1] ?? level[2 * k]];
      const own = pair.map((unknown) => unknowns[unknown].summands.filter((summand) => applies(summand, stage)));
      const { offset } = memory.operand(pair[0], 0, 0);
      key += `;${offset} ${pair[0] === pair[1]}`;
      const summands = listOf(Math.max(own[0].length, own[1].length), (place) => {
        // A lane that has run out of summands reads its neighbour's source, with a weight of zero.
        const both: (Summand | undefined)[] = [own[0][place], own[1][place]];
        const [a, b] = both
          .map((summand, lane) => (summand ?? both[1 - lane]) as Summand)
          .map(({ source, back }) => memory.operand(source, back, 0));
        const tabled = both.some((summand) => summand && memory.isTable(summand));
        for (const [lane, summand] of both.entries()) {
          const table = summand ? memory.tableOf(summand) : memory.zeroTable;
          if (tabled) heap.ints[at / WORD_BYTES + lane] = table;
          else view[at / lanes.bytes + lane] = view[table / lanes.bytes];
        }
        at += QUAD_BYTES;
        const classes = tabled
          ? (both.map((summand) => (summand ? memory.classesOf(summand) : 0)) as [number, number])
          : undefined;
        key += ` ${a.bank},${a.offset},${b.bank},${b.offset},${classes ?? ""}`;
        return { sources: [a, b] as const, classes };
      });
      return { offset, alone: pair[0] === pair[1], summands };
    }),
  );
  return heap.kernel(key, () => encodeStateKernel(lanes, packs, reach));
}
