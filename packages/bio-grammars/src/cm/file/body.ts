// The nodes and states of one model. The order of the nodes fixes every state's children, so any other is a fault.
import type { CmState, CmStateType, CovarianceModel } from "../model.ts";
import type { Count, Header } from "./header.ts";
import { integerAt, type Line, quoted, refuse, scoresAt } from "./lines.ts";

interface NodeShape {
  /** A parse visits exactly one of these, and then any of the inserts. */
  readonly split: readonly CmStateType[];
  readonly inserts: readonly CmStateType[];
  readonly columns: number;
}

const SHAPES: Readonly<Record<string, NodeShape>> = {
  ROOT: { split: ["S"], inserts: ["IL", "IR"], columns: 0 },
  MATP: { split: ["MP", "ML", "MR", "D"], inserts: ["IL", "IR"], columns: 2 },
  MATL: { split: ["ML", "D"], inserts: ["IL"], columns: 1 },
  MATR: { split: ["MR", "D"], inserts: ["IR"], columns: 1 },
  BIF: { split: ["B"], inserts: [], columns: 0 },
  BEGL: { split: ["S"], inserts: [], columns: 0 },
  BEGR: { split: ["S"], inserts: ["IL"], columns: 0 },
  END: { split: ["E"], inserts: [], columns: 0 },
};

const EMISSIONS = { MP: 16, ML: 4, MR: 4, IL: 4, IR: 4, S: 0, D: 0, B: 0, E: 0 };
const MOST_CHILDREN = 6;

interface Node extends NodeShape {
  readonly type: string;
  readonly number: number;
  /** The index of its first state. */
  readonly first: number;
  readonly line: Line;
  readonly stateLines: Line[];
}

const sizeOf = ({ split, inserts }: NodeShape): number => split.length + inserts.length;

function range(from: number, count: number): number[] {
  const numbers = [];
  for (let k = 0; k < count; k++) numbers.push(from + k);
  return numbers;
}

export class BodyReader {
  readonly #states: CmState[] = [];
  readonly #nodes: Node[] = [];
  readonly #numbers = new Set<number>();

  /** `integers` is how many follow a state's type. */
  constructor(
    private readonly header: Header,
    private readonly integers: number,
  ) {}

  add(line: Line): void {
    if (line.words[0].startsWith("[")) this.#addNode(line);
    else this.#addState(line);
  }

  finish(closing: Line): CovarianceModel {
    const nodes = this.#nodes;
    this.#requireWholeNode(closing);
    const { name, accession, background, ...promised } = this.header;
    const consensusLength = nodes.reduce((sum, { columns }) => sum + columns, 0);
    requireCount(promised.states, this.#states.length, "states");
    requireCount(promised.nodes, nodes.length, "nodes");
    requireCount(promised.columns, consensusLength, "consensus columns");
    if (nodes.at(-1)?.type !== "END") refuse(closing, "A model's last node must be an END.");
    this.#checkBranches();
    return { name, accession, consensusLength, background, states: this.#states };
  }

  #requireWholeNode(at: Line): void {
    const node = this.#nodes.at(-1);
    const missing = node && [...node.split, ...node.inserts][node.stateLines.length];
    if (node && missing) refuse(at, `The ${missing} state of ${node.type} node ${node.number} is missing.`);
  }

  #addNode(line: Line): void {
    this.#requireWholeNode(line);
    const [, word = "", digits] = /^\[ ?([a-z]+) (\d{1,9}) ?\]/i.exec(line.words.join(" ")) ?? [];
    const [type, number] = [word.toUpperCase(), Number(digits)];
    if (!Object.hasOwn(SHAPES, type)) refuse(line, "Expected a node such as [ MATP 1 ].");
    if (number >= this.header.nodes.value) refuse(line, `Node ${number} is beyond NODES ${this.header.nodes.value}.`);
    if (this.#numbers.has(number)) refuse(line, `There is a node ${number} already.`);
    this.#numbers.add(number);

    const before = this.#nodes.at(-1);
    const endsRun = before?.type === "BIF" || before?.type === "END";
    const allowed = !before ? ["ROOT"] : endsRun ? ["BEGL", "BEGR"] : ["MATP", "MATL", "MATR", "BIF", "END"];
    if (!allowed.includes(type)) refuse(line, `A ${type} node cannot stand here. Expected ${allowed.join(" or ")}.`);
    const { split, inserts, columns } = SHAPES[type];
    const node = { split, inserts, columns, type, number, first: this.#states.length, line, stateLines: [] };
    if (before && !endsRun) this.#checkChildren(before, node);
    this.#nodes.push(node);
  }

  #addState(line: Line): void {
    const { words } = line;
    const node = this.#nodes.at(-1);
    const type =
      node && (node.split[node.stateLines.length] ?? node.inserts[node.stateLines.length - node.split.length]);
    if (!node || type !== words[0].toUpperCase()) {
      refuse(line, `Expected ${type ? `state ${type}` : "a node or //"}, not ${quoted(words[0])}.`);
    }
    const index = this.#states.length;
    if (index >= this.header.states.value) refuse(line, `There are more states than STATES ${index}.`);
    const [printed, , , first, count] = range(1, this.integers).map((k) => integerAt(line, k, `Field ${k + 1}`));
    if (printed !== index) refuse(line, `Expected state ${index}, not ${printed}.`);

    const moves = type === "B" ? 0 : count;
    if (moves < 0 || moves > (type === "E" ? 0 : MOST_CHILDREN)) refuse(line, `${type} cannot have ${count} children.`);
    const from = 1 + this.integers;
    const [needed, found] = [moves + EMISSIONS[type], words.length - from];
    if (found !== needed) refuse(line, `State ${index} needs ${needed} scores, and has ${found}.`);
    node.stateLines.push(line);
    this.#states.push({
      type,
      index,
      node: node.number,
      children: type === "B" ? [first, count] : range(first, moves),
      transitions: scoresAt(line, from, moves),
      emissions: scoresAt(line, from + moves, EMISSIONS[type]),
    });
  }

  #checkChildren(node: Node, next: Node): void {
    const last = next.first + next.split.length - 1;
    for (const { index, children } of this.#states.slice(node.first, node.first + sizeOf(node))) {
      const first = Math.max(index, node.first + node.split.length);
      if (children[0] === first && children.at(-1) === last) continue;
      refuse(node.stateLines[index - node.first], `The children of state ${index} must be ${first} to ${last}.`);
    }
  }

  /** Each BEGL and BEGR must be a branch of one earlier BIF. */
  #checkBranches(): void {
    const free = new Map(this.#nodes.filter(({ type }) => type.startsWith("BEG")).map((node) => [node.first, node]));
    for (const { first, stateLines } of this.#nodes.filter(({ type }) => type === "BIF")) {
      for (const [side, type] of ["BEGL", "BEGR"].entries()) {
        const child = this.#states[first].children[side];
        if (child > first && free.get(child)?.type === type) free.delete(child);
        else refuse(stateLines[0], `State ${child} must start a later ${type} node that no other B leads to.`);
      }
    }
    for (const { type, number, line } of free.values()) refuse(line, `No B state leads to ${type} node ${number}.`);
  }
}

function requireCount(promised: Count | undefined, found: number, what: string): void {
  if (!promised || promised.value === found) return;
  refuse(promised.line, `The header says ${promised.value} ${what}, but the model has ${found}.`);
}
