// Turns a rule's reads into tests and loads, and its weights into numbers.
import { block, cond, is, required, rewritten } from "../source/build.ts";
import { difference, isZero, linear, negative, sumOf } from "../source/linear.ts";
import type { Chain, Node } from "../source/nodes.ts";
import { input, intern, literal } from "../source/nodes.ts";
import type { Carrier } from "./carrier.ts";
import type { Nest } from "./nest.ts";
import type { Order } from "./order.ts";
import { isInLine } from "./order.ts";

function lowered(rule: Node, { kind, readsWeights }: Carrier, lowerRead: (read: Node) => Node): Node {
  const readWeight = input("readWeight", "any");
  function lowerWeight(written: Node): Node {
    const weight = readsWeights ? intern("call", [readWeight, literal(undefined), written], undefined, "any") : written;
    const asTerm = (node: Node): Node => intern("weight", [node], undefined, "term");
    return kind === "boolean"
      ? block([required(is("boolean", weight))], asTerm(cond(weight, literal(1), literal(0))))
      : asTerm(weight);
  }
  return rewritten(rule, (node) =>
    node.op === "read" ? lowerRead(node) : node.op === "weight" ? lowerWeight(node.args[0]) : node,
  );
}

/** Where a rule runs: in one table of a nest, or after all of them, as an answer does. */
export interface Reader {
  readonly table: number;
  /**
   * Whether each table fills a whole line before the next does. A cell may then read its own line only where that is plain
   * from the offsets.
   */
  readonly byLines: boolean;
}

export function lowerInOrder(rule: Node, carrier: Carrier, nest: Nest, order: Order, reader: Reader | undefined): Node {
  const { directions, tables, reach } = order;
  function isEarlier(position: readonly Node[], table: number, level: number, levels: number): Node {
    if (!reader) return literal(true);
    if (level === levels) return literal(tables.indexOf(table) < tables.indexOf(reader.table));
    const offset = difference(position[level], nest.variables[level]);
    const onTie = cond(isZero(offset), isEarlier(position, table, level + 1, levels), literal(false));
    return cond(negative(linear([[offset, directions[level]]])), literal(true), onTie);
  }
  return lowered(rule, carrier, ({ args, value, type }) => {
    const [position, table] = [nest.positionOf(args), value as number];
    const address = nest.addressOf(position, table, tables.length, reach !== undefined);
    const offsets = position.map((at, level) => difference(at, nest.variables[level]));
    const isChained = reader?.byLines && table === reader.table && isInLine(offsets);
    const chain: Chain =
      offsets[offsets.length - 1].id === `${-directions[offsets.length - 1]}` ? "previous" : "earlier";
    const levels = position.length - Number(reader?.byLines && !isChained);
    const tests = [
      ...nest.boundsOf(position).map((test) => required(test)),
      required(isEarlier(position, table, 0, levels), "order"),
    ];
    return block(tests, intern("load", [address], isChained ? chain : undefined, type));
  });
}

/** On demand, the tables lie one after another, each over its own nest. */
export function demandAddresses(nests: readonly Nest[]): (table: number, index: readonly Node[]) => Node {
  const starts = nests.map((_, table) => (table === 0 ? literal(0) : input(`starts[${table}]`, "whole")));
  return (table, index) => sumOf(starts[table], nests[table].addressOf(index, 0, 1, false));
}

export function lowerOnDemand(
  rule: Node,
  carrier: Carrier,
  nests: readonly Nest[],
  addressOf: ReturnType<typeof demandAddresses>,
): Node {
  return lowered(rule, carrier, ({ args, value, type }) => {
    const table = value as number;
    const tests = nests[table].boundsOf(args).map((test) => required(test));
    return block(tests, intern("demand", [addressOf(table, args), ...args], table, type));
  });
}
