// Recognises a loop that is a fold, such as `for (let k = a; k < b; k++) best = Math.min(best, …)`, since folds can be
// slid and run in vectors. A loop that adds becomes a fold that keeps its order, if it starts from 0 as the fold does.
import { asWhole, block, combined, cond, fold, is, math, neutralOf, replaced, required } from "./build.ts";
import { shifted } from "./linear.ts";
import type { Combiner, Node } from "./nodes.ts";
import { dependsOn, literal, loopParts, SMALL, variable } from "./nodes.ts";

function combinerOf({ op, value }: Node): Combiner | undefined {
  if (op === "math") return value === "min" || value === "max" ? value : undefined;
  return op === "plus" ? "plus" : op === "binary" && value === "+" ? "orderedSum" : undefined;
}

/** Reads `if (x < best) best = x` as a minimum. The two differ only on NaN and on what is no number, which a fold refuses. */
function asPick(node: Node): Node {
  const [test, yes, no] = node.args;
  if (node.op !== "cond" || test.op !== "binary" || (test.value !== "<" && test.value !== "<=")) return node;
  const [less, greater] = test.args;
  return yes === less && no === greater
    ? math("min", [no, yes])
    : yes === greater && no === less
      ? math("max", [no, yes])
      : node;
}

/** The range `from ≤ k < to` in whole numbers. It is right if `tests` hold. */
export function wholeRange(from: Node, to: Node, tests: Node[]): [from: Node, to: Node] {
  const isFraction = to.type === "number" && (to.op === "literal" || to.value === "/" || to.value === "sqrt");
  return [asWhole(from, tests), asWhole(isFraction ? math("ceil", [to]) : to, tests)];
}

/** Gives the loop's variable for the total, and its value at the end. */
export function foldOfLoop(loop: Node): { total: Node; result: Node } | undefined {
  const { body, variables, initial: firsts } = loopParts(loop);
  if (variables.length !== 2 || body.size > SMALL * SMALL || body.op !== "cond" || body.args[2].op !== "done")
    return undefined;
  const [test, turn] = body.args;
  const [counter, end] = test.args;
  const place = variables.indexOf(counter);
  if (test.op !== "binary" || (test.value !== "<" && test.value !== "<=") || place < 0) return undefined;
  const total = variables[1 - place];
  if (dependsOn(end, counter) || dependsOn(end, total) || total.type === "mixed") return undefined;
  let combiner: Combiner | undefined;

  /** What one turn combines with the total, if that is all it does with it. */
  function termOf(given: Node): (() => Node) | undefined {
    const node = asPick(given);
    const { op, args } = node;
    if (node === total) return () => neutralOf(combiner as Combiner);
    if (op === "again") {
      const step = args[place];
      const counts = step.op === "binary" && step.value === "+" && step.args[0] === counter && step.args[1].id === "1";
      return counts ? termOf(args[1 - place]) : undefined;
    }
    if (op === "cond" || op === "block") {
      const isOwn = (arg: Node, k: number): boolean =>
        op === "cond" ? k > 0 : k === args.length - 1 || dependsOn(arg, total);
      if (op === "cond" && dependsOn(args[0], total)) return undefined;
      const parts = args.map((arg, k) => (isOwn(arg, k) ? termOf(arg) : () => arg));
      if (parts.includes(undefined)) return undefined;
      return () => {
        const made = parts.map((make) => (make as () => Node)());
        return op === "cond" ? cond(made[0], made[1], made[2]) : block(made.slice(0, -1), made[made.length - 1]);
      };
    }
    const own = combinerOf(node);
    combiner ??= own;
    const other = args.length === 2 && args.includes(total) ? args[1 - args.indexOf(total)] : total;
    if (!own || own !== combiner || dependsOn(other, total)) return undefined;
    // `+` makes a number of a boolean. A pick may keep it, which its fold must refuse.
    return () => (own === "orderedSum" && other.type === "boolean" ? cond(other, literal(1), literal(0)) : other);
  }

  const term = termOf(turn);
  if (!term || !combiner) return undefined;
  const tests: Node[] = [];
  const [first, initial] = [firsts[place], firsts[1 - place]];
  if (combiner === "orderedSum" && initial.id !== "0") return undefined;
  const isInclusive = test.value === "<=";
  const [from, to] = wholeRange(first, isInclusive && end.type === "number" ? math("floor", [end]) : end, tests);
  // With no turn at all, the loop would leave anything as it is.
  if (combiner !== "plus") tests.push(is("number", initial));
  const k = variable("whole");
  const folded = fold(combiner, k, from, shifted(to, Number(isInclusive)), replaced(term(), counter, k));
  return {
    total,
    result: block(
      tests.map((each) => required(each)),
      combined(combiner, initial, folded),
    ),
  };
}
