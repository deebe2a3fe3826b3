// Chooses the direction of each loop from the offsets of a rule's reads. An offset that is not a constant only gives a
// hint, which is safe to follow: generated code tests that such a read goes to a cell that is filled.
import { replaced } from "../source/build.ts";
import { difference, shifted, slopeOf, summandsOf } from "../source/linear.ts";
import type { Node } from "../source/nodes.ts";
import { dependsOn, isLiteral, nodesIn } from "../source/nodes.ts";
import type { Nest } from "./nest.ts";

export interface Order {
  /** For each level, 1 if it counts up and -1 if down. */
  readonly directions: readonly (1 | -1)[];
  /** The tables in the order in which one index fills them. */
  readonly tables: readonly number[];
  /** How many waves back the rules read, if that is a constant. */
  readonly reach: number | undefined;
  /**
   * How the cells of a line depend on each other, as far as can be seen. They are `chained` if each table reads its own
   * line, but not in a fold, and no table needs a later one's. Free and chained lines can run in kernels.
   */
  readonly lines: "free" | "chained" | "entangled";
}

interface Read {
  readonly reader: number;
  readonly table: number;
  readonly offsets: readonly Node[];
  readonly node: Node;
}

const isZero = (offset: Node): boolean => offset.id === "0";

/** Whether a read with these offsets is sure to stay in its reader's line. */
export const isInLine = (offsets: readonly Node[]): boolean => offsets.slice(0, -1).every(isZero);

/** The likely sign of an offset, or 0. Data that is added to an index is taken to be positive. */
function signOf(offset: Node, folds: readonly Node[]): number {
  if (isLiteral(offset)) return Math.sign(offset.value as number);
  const fold = folds.find(({ args }) => dependsOn(offset, args[0]) && slopeOf(offset, args[0]));
  if (fold) {
    const [k, from, to] = fold.args;
    const slope = Math.sign(slopeOf(offset, k) as number);
    const [first, last] = [from, shifted(to, -1)].map((end) => replaced(offset, k, end));
    if (isLiteral(first) && (first.value as number) * slope >= 0) return slope;
    return isLiteral(last) && (last.value as number) * slope <= 0 ? -slope : 0;
  }
  const { summands } = summandsOf(offset);
  const signs = new Set(summands.map(([atom, coefficient]) => (atom.op === "variable" ? 0 : Math.sign(coefficient))));
  return signs.size === 1 ? [...signs][0] : 0;
}

/** Puts each table after those that it reads at its own index, as far as that can be done. */
function tableOrder(count: number, reads: readonly Read[]): number[] {
  const [order, seen] = [[] as number[], new Set<number>()];
  function visit(table: number): void {
    if (seen.has(table)) return;
    seen.add(table);
    for (const read of reads) if (read.reader === table && read.offsets.every(isZero)) visit(read.table);
    order.push(table);
  }
  for (let table = 0; table < count; table++) visit(table);
  return order;
}

/**
 * Gives nothing if the constant offsets contradict each other.
 * @param usual is the direction of the waves where the rules give no hint.
 */
export function orderOf(rules: readonly Node[], nest: Nest, usual: 1 | -1): Order | undefined {
  const reads = rules.flatMap((rule, reader) =>
    nodesIn(rule, "read").map((node): Read => {
      const offsets = nest.positionOf(node.args).map((at, level) => difference(at, nest.variables[level]));
      return { reader, table: node.value as number, offsets, node };
    }),
  );
  const folds = rules.flatMap((rule) => nodesIn(rule, "fold"));
  const directions: (1 | -1)[] = [];
  for (const level of nest.variables.keys()) {
    const deciding = reads
      .filter(({ offsets }) => offsets.findIndex((offset) => !isZero(offset)) === level)
      .map(({ offsets }) => offsets[level]);
    const certain = new Set(deciding.filter(isLiteral).map((offset) => signOf(offset, folds)));
    if (certain.size > 1) return undefined;
    const sign = [...certain][0] ?? deciding.map((offset) => signOf(offset, folds)).find((each) => each !== 0);
    directions.push(sign === undefined ? (level === 0 ? usual : 1) : sign > 0 ? -1 : 1);
  }
  const tables = tableOrder(rules.length, reads);
  const waiting = reads.filter(
    ({ reader, table, offsets }) => isInLine(offsets) && tables.indexOf(table) >= tables.indexOf(reader),
  );
  const isLink = ({ reader, table, node }: Read): boolean =>
    table === reader && !folds.some((fold) => nodesIn(fold, "read").includes(node));
  // Along a single axis, a fold reads neighbouring cells, and a ring would break them up.
  const hasReach =
    reads.every(({ offsets }) => isLiteral(offsets[0])) && (nest.variables.length > 1 || folds.length === 0);
  return {
    directions,
    tables,
    reach: hasReach ? Math.max(0, ...reads.map(({ offsets }) => Math.abs(offsets[0].value as number))) : undefined,
    lines: nest.variables.length < 2 || !waiting.every(isLink) ? "entangled" : waiting.length > 0 ? "chained" : "free",
  };
}
