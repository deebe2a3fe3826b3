// Simplifies reductions (Gupta and Rajopadhye 2006). If the terms of a fold are the same from one cell of a line to the
// next, and only its ends move, then it is a prefix or a sliding window, and each cell need add only what is new.
import { replaced, rewritten } from "../source/build.ts";
import { difference, linear, summandsOf } from "../source/linear.ts";
import type { Node } from "../source/nodes.ts";
import { dependsOn, intern, isLiteral, SMALL, variable } from "../source/nodes.ts";
import type { Nest } from "./nest.ts";

/** A fold of up to this many terms is quicker as it stands. */
const SHORT = 8;

/** Ends that are clamped, as in `Math.max(0, j - 1)`, only make a fold shorter. */
export function isShort({ args: [, from, to] }: Node): boolean {
  const unclamped = (end: Node, name: string): readonly Node[] =>
    end.op === "math" && end.value === name ? end.args : [end];
  const lengths = unclamped(to, "min").flatMap((end) => unclamped(from, "max").map((start) => difference(end, start)));
  return lengths.some((length) => isLiteral(length) && (length.value as number) <= SHORT);
}

/** The least and the greatest that a node can grow by when `along` grows by 1. */
function growthOf(node: Node, along: Node): [least: number, greatest: number] {
  if (node === along || !dependsOn(node, along)) return node === along ? [1, 1] : [0, 0];
  if (node.size > SMALL) return [-Infinity, Infinity];
  if (node.op === "linear") {
    const parts = summandsOf(node).summands.map(([atom, coefficient]) =>
      growthOf(atom, along).map((each) => each * coefficient),
    );
    return [
      parts.reduce((all, ends) => all + Math.min(...ends), 0),
      parts.reduce((all, ends) => all + Math.max(...ends), 0),
    ];
  }
  if (node.op !== "math" || (node.value !== "min" && node.value !== "max")) return [-Infinity, Infinity];
  const ends = node.args.flatMap((arg) => growthOf(arg, along));
  return [Math.min(...ends), Math.max(...ends)];
}

function asWindow(fold: Node, along: Node, direction: number): Node {
  const [k, from, to, term] = fold.args;
  // A term such as f(j - k) is the same for each cell once it is counted by j - k.
  for (const shift of [0, 1, -1]) {
    const ends = [from, to].map((end) =>
      linear([
        [end, 1],
        [along, -shift],
      ]),
    );
    const growths = ends.flatMap((end) => growthOf(end, along)).map((each) => each * direction);
    // A window only moves upwards, so one that would move down is mirrored.
    const sign = growths.every((each) => each >= 0) ? 1 : growths.every((each) => each <= 0) ? -1 : 0;
    if (sign === 0) continue;
    const place = variable("whole");
    const shared = replaced(
      term,
      k,
      linear([
        [place, sign],
        [along, shift],
      ]),
    );
    if (dependsOn(shared, along)) continue;
    const range = sign > 0 ? ends : ends.toReversed().map((end) => linear([[end, -1]], 1));
    return intern("window", [place, ...range, shared], fold.value, fold.type);
  }
  return fold;
}

/** `direction` is that of the nest's lines. A product need not commute, and a loop that adds must keep its order, so those are left alone. */
export function withWindows(rule: Node, nest: Nest, direction: number): Node {
  const isOfCell = ({ free }: Node): boolean => free.every((each) => nest.variables.includes(each));
  return rewritten(rule, (node) =>
    node.op === "fold" && node.value !== "times" && node.value !== "orderedSum" && !isShort(node) && isOfCell(node)
      ? asWindow(node, nest.innermost, direction)
      : node,
  );
}
