// Writes the program that a kernel reads: the terms that apply from some stage on, with the places of their operands.

import { listOf } from "../../basics.ts";
import { holds } from "../../grammar/sizes.ts";
import type { Kernel } from "../wasm/heap.ts";
import { type Equations, ONES, type Term } from "./equations.ts";
import type { Machine } from "./machine.ts";
import { CHUNK, CONSTANT, encodeRowKernel, FACTOR, MOST_OPERANDS, ONE, PARTIAL, SPLIT, TABLE } from "./row-kernel.ts";
import { bankAt } from "./stage-loop.ts";
import { encodeStateKernel, type Operand, type Pack } from "./state-kernel.ts";

const applies = ({ stages }: Term, stage: number): boolean => holds(stages, stage);

/** The most that the program of some equations can take. */
export const programBytes = (unknowns: number, terms: number): number => 16 * (1 + 3 * unknowns + 2 * terms);

/** Shapes get their numbers as they first turn up, and keep them, so that later programs can share a kernel. */
const knownShapes = /* @__PURE__ */ new WeakMap<Equations, string[]>();

export function assembleRows(machine: Machine, program: number, stage: number): Kernel {
  const { heap, lanes, view, geometry, weighted } = machine;
  const { equations, tables, domain } = weighted;
  const { unknowns, reach } = equations;
  const { ints } = heap;
  const shapes = knownShapes.get(equations) ?? [];
  knownShapes.set(equations, shapes);
  let at = program / 4 + 4;
  ints[program / 4] = 0;

  function write(a: number, b: number, c: number, d: number): void {
    ints[at++] = a;
    ints[at++] = b;
    ints[at++] = c;
    ints[at++] = d;
  }

  function begin(shape: string, { bank, offset }: Operand): void {
    if (!shapes.includes(shape)) shapes.push(shape);
    write(shapes.indexOf(shape), machine.rowBytes, bankAt(bank), offset);
    ints[program / 4]++;
  }

  // Telling `one` from other constants would multiply the shapes, unless it is all that an equation has.
  const isOne = (term: Term): boolean => !machine.isTable(term) && tables[term.id].values[0] === domain.wide.one;

  function writeTerm(term: Term): void {
    const { bank, offset } = machine.operand(term.source, term.back, term.shift);
    write(bankAt(bank), offset, machine.tableOf(term), machine.classesOf(term));
    if (!machine.isTable(term)) view[(4 * at - 8) / lanes.bytes] = lanes.encode(tables[term.id].values[0]);
  }

  function sum(out: Operand, terms: readonly Term[], factor: Term | undefined): void {
    const plain = terms.every(isOne) ? ONE : CONSTANT;
    for (let next = 0; next === 0 || next < terms.length; next += MOST_OPERANDS) {
      const part = terms.slice(next, next + MOST_OPERANDS);
      const kinds = part.map((term) => (machine.isTable(term) ? TABLE : plain)).join("");
      const ending = factor
        ? (machine.isTable(factor) ? TABLE : CONSTANT) + FACTOR
        : next + part.length < terms.length
          ? PARTIAL
          : "";
      begin((next > 0 ? ONE : "") + kinds + ending, out);
      if (next > 0) write(bankAt(out.bank), out.offset, 0, 0);
      for (const term of part) writeTerm(term);
      if (factor) writeTerm({ ...factor, source: ONES });
    }
  }

  for (const unknown of machine.order) {
    const { terms, split, factor } = unknowns[unknown];
    const out = machine.operand(unknown, 0, 0);
    if (!split) {
      const own = terms.filter((term) => applies(term, stage));
      own.sort((a, b) => Number(machine.isTable(a)) - Number(machine.isTable(b)));
      sum(out, own, factor && !isOne(factor) ? factor : undefined);
    } else if (geometry.holds === "sweep") {
      const [left, right] = [split.left, split.right].map((part) => unknowns[part].size);
      begin(SPLIT, out);
      write(machine.indexOf(split.left, 0) * lanes.bytes, machine.indexOf(split.right, 0) * lanes.bytes, 0, 0);
      write(left.min, Math.min(left.max, 2 ** 30), right.min, Math.min(right.max, 2 ** 30));
    }
  }
  const vectors = geometry.row === lanes.count ? 1 : CHUNK;
  return heap.kernel(`rows ${lanes.id} ${vectors} ${reach} ${shapes}`, () =>
    encodeRowKernel(lanes, shapes, vectors, reach),
  );
}

export function assembleStates(machine: Machine, program: number, stage: number): Kernel {
  const { heap, lanes, view, weighted } = machine;
  const { unknowns, levels, reach } = weighted.equations;
  let at = program;
  let key = `states ${lanes.id} ${reach}`;
  const packs = levels.flatMap((level) =>
    listOf(Math.ceil(level.length / 2), (k): Pack => {
      const pair = [level[2 * k], level[2 * k + 1] ?? level[2 * k]];
      const own = pair.map((unknown) => unknowns[unknown].terms.filter((term) => applies(term, stage)));
      const { offset } = machine.operand(pair[0], 0, 0);
      key += `;${offset} ${pair[0] === pair[1]}`;
      const terms = listOf(Math.max(own[0].length, own[1].length), (place) => {
        // A lane that has run out of terms reads its neighbour's source, with a weight of zero.
        const both: (Term | undefined)[] = [own[0][place], own[1][place]];
        const [a, b] = both
          .map((term, lane) => (term ?? both[1 - lane]) as Term)
          .map(({ source, back }) => machine.operand(source, back, 0));
        const tabled = both.some((term) => term && machine.isTable(term));
        for (const [lane, term] of both.entries()) {
          const table = term ? machine.tableOf(term) : machine.zeroTable;
          if (tabled) heap.ints[at / 4 + lane] = table;
          else view[at / 8 + lane] = view[table / 8];
        }
        at += 16;
        const classes = tabled
          ? (both.map((term) => (term ? machine.classesOf(term) : 0)) as [number, number])
          : undefined;
        key += ` ${a.bank},${a.offset},${b.bank},${b.offset},${classes ?? ""}`;
        return { sources: [a, b] as const, classes };
      });
      return { offset, alone: pair[0] === pair[1], terms };
    }),
  );
  return heap.kernel(key, () => encodeStateKernel(lanes, packs, reach));
}
