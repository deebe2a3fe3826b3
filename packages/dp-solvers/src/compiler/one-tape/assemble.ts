// Writes the program that a kernel reads: the terms that apply from some stage on, with the places of their operands.
import { listOf } from "../generate.ts";
import type { Kernel } from "../wasm/heap.ts";
import type { Term } from "./equations.ts";
import type { Machine } from "./machine.ts";
import { encodeRowKernel } from "./row-kernel.ts";
import { bankAt } from "./stage-loop.ts";
import { encodeStateKernel, type Pack } from "./state-kernel.ts";

const applies = ({ stages }: Term, stage: number): boolean => stage >= stages.min && stage <= stages.max;

export function assembleRows(machine: Machine, program: number, stage: number): Kernel {
  const { heap, lanes, view, geometry, weighted } = machine;
  const { unknowns, reach, order } = weighted.equations;
  const { ints } = heap;
  let at = program / 4 + 4;
  function write(a: number, b: number, c: number, d: number): void {
    ints[at++] = a;
    ints[at++] = b;
    ints[at++] = c;
    ints[at++] = d;
  }
  let count = 0;
  for (const unknown of order) {
    const { terms, split } = unknowns[unknown];
    if (split && geometry.holds === "block") continue;
    const out = machine.operand(unknown, 0, 0);
    count++;
    if (split) {
      const [left, right] = [split.left, split.right].map((part) => unknowns[part].size);
      write(-1, machine.rowBytes, bankAt(out.bank), out.offset);
      write(machine.indexOf(split.left, 0) * lanes.bytes, machine.indexOf(split.right, 0) * lanes.bytes, 0, 0);
      write(left.min, Math.min(left.max, 2 ** 30), right.min, Math.min(right.max, 2 ** 30));
      continue;
    }
    const head = at;
    write(0, 0, bankAt(out.bank), out.offset);
    for (let tables = 0; tables < 2; tables++) {
      for (const term of terms) {
        if (!applies(term, stage) || Number(machine.isTable(term)) !== tables) continue;
        const { bank, offset } = machine.operand(term.source, term.back, term.shift);
        write(bankAt(bank), offset, machine.tableOf(term), machine.classesOf(term));
        if (tables === 0) view[(4 * at - 8) / lanes.bytes] = lanes.encode(weighted.tables[term.id].values[0]);
        ints[head + tables]++;
      }
    }
  }
  ints[program / 4] = count;
  return heap.kernel(`rows ${lanes.id} ${geometry.vectors} ${reach}`, () =>
    encodeRowKernel(lanes, geometry.vectors, reach),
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
