// Splits a rule into the branches that vectors run. Along a line, a test such as `c < w[i]` or `j === 0` keeps its outcome
// for a whole stretch of cells, and how long can be worked out. With all such tests decided, what is left of the rule is
// one *branch*, with no edges and no checks of bounds. Tests of values that change from cell to cell stay in, as selects.
import { asWhole, binary, cond, not, rewritten } from "../source/build.ts";
import { atMost, below, difference, isZero, linear, negative, slopeOf, summandsOf, sumOf } from "../source/linear.ts";
import type { Node } from "../source/nodes.ts";
import { dependsOn, isLiteral, literal, nodesIn, walk } from "../source/nodes.ts";
import { orUnfit, Unfit } from "../unfit.ts";
import type { Carrier } from "./carrier.ts";
import { vectorised } from "./lanes.ts";
import type { Vectorised } from "./vectors.ts";

/** A search for a branch that runs in vectors looks at no more than this many. */
const MOST_BRANCHES = 64;

/**
 * `a % b` climbs with `a` and drops back at each multiple of `b`. Once the part of `a` that stays the same along a line is
 * reduced, a line of up to `b` cells lies within a period of 0, so one of three subtractions gives the remainder. Anywhere
 * else, and for a negative `a`, the node stays as it is.
 */
function remainderInPieces(node: Node, along: Node): Node {
  const tests: Node[] = [];
  const [a, b] = node.args.map((arg) => asWhole(arg, tests));
  const slope = slopeOf(a, along);
  if (!slope || Math.abs(slope) > 1 || [b, ...tests].some((each) => dependsOn(each, along))) return node;
  const moving = linear([[along, slope]]);
  const fixed = difference(a, moving);
  const reduced = sumOf(moving, asWhole(binary("%", fixed, b), tests));
  const inPeriod = (period: number, otherwise: Node): Node => {
    const rest = linear([
      [reduced, 1],
      [b, -period],
    ]);
    return cond(negative(rest), otherwise, cond(atMost(b, rest), node, rest));
  };
  const pieces = cond(negative(a), node, inPeriod(1, inPeriod(0, inPeriod(-1, node))));
  return tests.reduce((inner, test) => cond(test, inner, node), pieces);
}

const absInPieces = (a: Node): Node => cond(negative(a), linear([[a, -1]]), a);

/** A band such as `Math.abs(i - j) < w` is a test for each of its edges. One of the sign would cut it down the middle too. */
function byEdges(test: Node): Node {
  if (test.op === "not") return not(byEdges(test.args[0]));
  const isAbs = ([atom]: readonly [Node, number]): boolean =>
    atom.op === "cond" && atom.args[2].type === "whole" && atom.id === absInPieces(atom.args[2]).id;
  const found = test.op === "negative" ? summandsOf(test.args[0]).summands.find(isAbs) : undefined;
  if (!found) return test;
  const [abs, by] = found;
  const [first, second] = [by, -by].map((own) =>
    negative(
      linear([
        [test.args[0], 1],
        [abs, -by],
        [abs.args[2], own],
      ]),
    ),
  );
  return by > 0 ? cond(first, second, literal(false)) : cond(first, literal(true), second);
}

/** Rewrites what is linear in pieces, such as `Math.min(j, w)`, as tests that can be decided. */
export function inPieces(rule: Node, along: Node): Node {
  return rewritten(rule, (node) => {
    const { op, args, value, type } = node;
    const [a, b, c] = args;
    if (op === "cond" && a.type === "whole" && slopeOf(a, along)) return cond(isZero(a), c, b);
    if (!dependsOn(node, along) || !node.isPure) return node;
    if (op === "math" && type === "whole" && (value === "min" || value === "max"))
      return value === "min" ? cond(below(a, b), a, b) : cond(below(a, b), b, a);
    if (op === "math" && type === "whole" && value === "abs") return absInPieces(a);
    if (op === "negative") return byEdges(node);
    if (op === "binary" && value === "%") return remainderInPieces(node, along);
    if (op !== "binary" || type !== "boolean") return node;
    // A comparison of an index with data is linear if the data turns out to be whole.
    const tests: Node[] = [];
    const sides = args.map((arg) => asWhole(arg, tests));
    if (tests.some((test) => dependsOn(test, along))) return node;
    return tests.reduce((inner, test) => cond(test, inner, node), byEdges(binary(value as string, sides[0], sides[1])));
  });
}

/** The first test that keeps its outcome for a stretch. Those inside a fold are left to the fold's own branches. */
export function nextTest(rule: Node, along: Node): Node | undefined {
  let found: Node | undefined;
  const seen = new Set<Node>();
  const isLinear = ({ op, args, isPure }: Node): boolean =>
    isPure && (op === "negative" || op === "isZero") && slopeOf(args[0], along) !== undefined;
  function visit(node: Node): boolean {
    if (found || !dependsOn(node, along)) return false;
    if (node.op === "fold") for (const end of node.args.slice(1, 3)) walk(end, visit, seen);
    if (node.op === "cond" && (!dependsOn(node.args[0], along) || isLinear(node.args[0]))) found = node.args[0];
    return node.op !== "fold" && node.op !== "loop";
  }
  walk(rule, visit, seen);
  return found;
}

export const decided = (rule: Node, test: Node, holds: boolean): Node =>
  rewritten(rule, (node, before) => {
    if (before === test && test.type === "boolean") return literal(holds);
    return node.op === "cond" && node.args[0] === test ? node.args[holds ? 1 : 2] : node;
  });

/**
 * Finds a branch that reads the table and runs in vectors, or gives what stands in the way of the first that does not. It is
 * only a sample, which may guide a choice but proves nothing of the other branches.
 */
export function typicalBranch(
  rule: Node,
  along: Node,
  carrier: Carrier,
  wave: Node | undefined,
  innerOf: (fold: Node) => Node,
): Vectorised | Unfit {
  let obstacle: Unfit | undefined;
  const open = [rule];
  // A base case may well run in vectors where the rest of the table cannot.
  const readsTable = (node: Node): boolean => nodesIn(node, "load").length > 0;
  const isTypical = (node: Node, { operands }: Vectorised): boolean =>
    readsTable(node) === readsTable(rule) && operands.some(({ kind }) => kind !== "uniform");
  for (let count = 0; open.length > 0 && count < MOST_BRANCHES; ) {
    const next = open.pop() as Node;
    const test = nextTest(next, along);
    if (test) {
      // Base cases come first in most rules, so the other side is tried first. A test of a type is likely to hold.
      const likely = test.op === "is";
      open.push(decided(next, test, !likely), decided(next, test, likely));
      continue;
    }
    count++;
    const branch = orUnfit(() => vectorised(next, along, carrier, wave));
    const inner =
      branch instanceof Unfit
        ? [branch]
        : branch.operands.map(
            ({ kind, node }) =>
              (kind === "fold" || kind === "stack") && typicalBranch(innerOf(node), along, carrier, undefined, innerOf),
          );
    const failed = inner.find((each) => each instanceof Unfit);
    if (!failed && isTypical(next, branch as Vectorised)) return branch;
    // A branch that only fails is never reached by a sound rule.
    if (!next.args.some(({ op, args }) => op === "require" && isLiteral(args[0])) && next.op !== "require")
      obstacle ??= failed;
  }
  return obstacle ?? new Unfit("the rule does too little in each cell");
}
