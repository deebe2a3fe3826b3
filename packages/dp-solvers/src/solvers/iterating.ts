// Value iteration (Bellman 1957), one strongly connected component at a time, with each value updated in place as in the
// method of Gauss and Seidel.
//
// What a rule reads may depend on the values that it has read, so the graph cannot be listed beforehand. Tarjan's search
// for components runs along with the evaluation instead. A read of a new subproblem evaluates it, and only a read of one
// that is still open, which closes a cycle, gets an estimate. When the search comes back to the first subproblem of a
// component, its members are evaluated in rounds. Those rounds may find further members, or a way to an older component.

import type { Chart, Explanation, Solver, Task } from "@subproblem/dp-core";
import { SubproblemError } from "@subproblem/dp-core";
import {
  isObject,
  optionCheck,
  requireArgument,
  requireInteger,
  sameValue,
  showIndex,
} from "@subproblem/dp-core/internal";
import { once } from "../runtime/basics.ts";
import { DEFAULT_MAX_ITERATIONS } from "../runtime/cycles.ts";
import type { Skip } from "./compiled-rounds.ts";
import { numericRuleFor, skipRounds } from "./compiled-rounds.ts";

/** The options of {@link iterating}. */
export interface IteratingOptions {
  /** The value that a subproblem on a cycle starts from, or a function of its index that gives one. */
  readonly initial: unknown;
  /**
   * A component has settled when a whole round changes no number by more than this. The default is 0. It bounds the last
   * change and not the error: under a discount `g`, the error can be `g / (1 - g)` times as large.
   */
  readonly tolerance?: number;
  /** The rounds allowed on one component. The default is 100,000. */
  readonly maxIterations?: number;
}

const checkOptions = /* @__PURE__ */ optionCheck("initial", "tolerance", "maxIterations");
/** Past this depth the recursion is unwound, and goes on from the newest open subproblem. */
const DEEPEST = 200;
const UNWIND: unique symbol = Symbol();
/** After so many updates in rounds, more are likely to follow than it costs to compile the rule. */
const WORTH_COMPILING = 2 ** 13;
/** What an open subproblem takes, with its entry in a map. */
const OPEN_BYTES = 160;
/**
 * Infinity is a fixed point of most rules that diverge. An estimate that goes there from beyond this has overflowed, and
 * one that goes there from nearer has been told to by its rule. Even a cube must pass this on its way.
 */
const RUNAWAY = 1e100;
/** The estimate of a subproblem that has been neither evaluated nor read. */
const NO_ESTIMATE: unique symbol = Symbol();

/** Whether compiled code has done any rounds. */
type Compiling = "unused" | "used" | "disagreed";

const EXPLANATIONS: Readonly<Record<Compiling, Explanation>> = {
  unused: {
    path: "interpreter",
    reason:
      "It is solved by iterating(), which calls the function. A long run changes to compiled code, if the rule takes its inputs as `data`.",
  },
  used: {
    path: "javascript",
    reason: "It is solved by iterating(). The rule is compiled from its source, and the function does the last round.",
  },
  disagreed: {
    path: "interpreter",
    reason: "It is solved by iterating(), which calls the function, because that and the compiled rule disagreed.",
  },
};

class Failure {
  constructor(readonly cause: unknown) {}
}

interface Open<Entry> {
  readonly slot: number;
  /** Its place among the open subproblems, and the least place that it is known to reach. */
  readonly place: number;
  low: number;
  estimate: Entry | typeof NO_ESTIMATE;
  isReadEarly: boolean;
}

/** Whether two values are the same but for their numbers, at any depth in arrays, maps and records, which must `agree`. */
function areClose(a: unknown, b: unknown, agree: (a: number, b: number) => boolean): boolean {
  if (typeof a === "number" && typeof b === "number") return a === b || agree(a, b);
  if (sameValue(a, b)) return true;
  if (!isObject(a) || !isObject(b) || a instanceof Set || a instanceof Date) return false;
  const [these, those] = [a, b].map((each) => (each instanceof Map ? [...each] : Object.entries(each)));
  if (these.length === 0 || these.length !== those.length) return false;
  // Every pair is visited, since `agree` also watches for overflow.
  return these
    .map(([key, part], k) => sameValue(key, those[k][0]) && areClose(part, those[k][1], agree))
    .every(Boolean);
}

function iterate<Entry>(
  task: Task<Entry>,
  { initial, tolerance, maxIterations }: Required<IteratingOptions>,
): Chart<Entry> {
  const { monitor } = task;
  const settled = task.store();
  const bySlot = new Map<number, Open<Entry>>();
  /** Every subproblem that is begun and not settled, oldest first; and those of them whose evaluation is not over. */
  const open: Open<Entry>[] = [];
  const path: Open<Entry>[] = [];
  const evaluate = task.evaluatorOver(settled, read);
  const numericRule = once(() => numericRuleFor(task, settled));
  let updates = 0;
  let compiling: Compiling = "unused";
  let depth = 0;
  let hasOverflowed = false;

  function begin(slot: number): Open<Entry> {
    task.budget.require(OPEN_BYTES * open.length);
    const node: Open<Entry> = { slot, place: open.length, low: open.length, estimate: NO_ESTIMATE, isReadEarly: false };
    bySlot.set(slot, node);
    open.push(node);
    path.push(node);
    return node;
  }

  function read(slot: number): Entry {
    const reader = path[path.length - 1];
    let node = bySlot.get(slot);
    if (node) {
      node.isReadEarly = true;
      reader.low = Math.min(reader.low, node.low);
      if (node.estimate === NO_ESTIMATE)
        node.estimate = typeof initial === "function" ? initial(...task.indexAt(slot)) : initial;
      return node.estimate as Entry;
    }
    if (settled.has(slot)) return settled.get(slot) as Entry;
    node = begin(slot);
    if (depth === DEEPEST) throw UNWIND;
    try {
      finish(node);
    } catch (error) {
      // In this wrapper, the reader's own `try` cannot make the search go on without the subproblem.
      throw error === UNWIND || error instanceof Failure ? error : new Failure(error);
    }
    return node.estimate as Entry;
  }

  function update(node: Open<Entry>): void {
    depth++;
    try {
      node.estimate = evaluate(node.slot);
    } finally {
      depth--;
    }
  }

  function isWithinTolerance(before: number, after: number): boolean {
    hasOverflowed ||= Math.abs(after) === Infinity && Math.abs(before) > RUNAWAY && Math.abs(before) < Infinity;
    return Math.abs(after - before) <= tolerance;
  }

  function diverges(root: Open<Entry>, how: string): SubproblemError {
    const indices = open.slice(root.place).map(({ slot }) => task.indexAt(slot));
    return new SubproblemError("diverges", `The values on the cycles through ${showIndex(indices[0])} ${how}`, {
      indices,
    });
  }

  function skipAhead({ place }: Open<Entry>, most: number): Skip | undefined {
    updates += open.length - place;
    const rule = updates > WORTH_COMPILING && compiling !== "disagreed" && numericRule();
    if (!rule) return undefined;
    compiling = "used";
    return skipRounds(rule, open.slice(place).reverse(), tolerance, most, () => monitor.pulse());
  }

  /** Stops early, with false, if the component turns out to be part of an older one. */
  function runRounds(root: Open<Entry>): boolean {
    for (let round = 0; round < maxIterations; round++) {
      const size = open.length;
      const skip = round > 0 ? skipAhead(root, maxIterations - 1 - round) : undefined;
      let isStill = true;
      for (let k = size - 1; k >= root.place; k--) {
        const before = open[k].estimate;
        update(open[k]);
        hasOverflowed = false;
        isStill = areClose(before, open[k].estimate, isWithinTolerance) && isStill;
        if (hasOverflowed) throw diverges(root, "grew past the range of a double. Check that they converge.");
      }
      if (skip?.confirmOrUndo() === false) [compiling, isStill] = ["disagreed", false];
      else round += skip?.rounds ?? 0;
      if (root.low < root.place) return false;
      if (isStill && open.length === size) return true;
      monitor.pulse();
    }
    throw diverges(
      root,
      `did not settle to within ${tolerance} in ${maxIterations} rounds. Check that they converge, or raise tolerance or maxIterations.`,
    );
  }

  /** Evaluates the last subproblem of the path, and settles its component if it is the first of one. */
  function finish(node: Open<Entry>): void {
    monitor.pulse();
    update(node);
    const isCyclic = node.isReadEarly || open.length > node.place + 1;
    const isClosed = node.low === node.place && (!isCyclic || runRounds(node));
    path.pop();
    if (!isClosed) {
      path[path.length - 1].low = Math.min(path[path.length - 1].low, node.low);
      return;
    }
    for (const { slot, estimate } of open.splice(node.place)) {
      bySlot.delete(slot);
      settled.set(slot, estimate as Entry);
      task.settled(task.indexAt(slot));
    }
  }

  function get(slot: number): Entry {
    if (settled.has(slot)) return settled.get(slot) as Entry;
    // A subproblem counts once, when it is settled.
    monitor.tentative = true;
    try {
      for (begin(slot); path.length > 0; ) {
        try {
          finish(path[path.length - 1]);
        } catch (error) {
          if (error !== UNWIND) throw error instanceof Failure ? error.cause : error;
        }
      }
    } finally {
      monitor.tentative = false;
      open.length = path.length = 0;
      bySlot.clear();
    }
    return settled.get(slot) as Entry;
  }

  get(task.goal);
  return { get, has: (slot) => settled.has(slot), explanation: EXPLANATIONS[compiling] };
}

/**
 * Solves cycles in a value recurrence by value iteration. Subproblems on no cycle are evaluated once, and exactly. Where
 * the equations have several solutions, `initial` decides which is found.
 * @throws SubproblemError `diverges` for values that do not settle. It never gives one that has not.
 * @example solve(worth, { solver: iterating({ initial: 0, tolerance: 1e-12 }) })
 */
export function iterating(options: IteratingOptions): Solver {
  checkOptions(options);
  requireArgument("initial" in Object(options), "The options of iterating", "{ initial, tolerance }", options);
  const { initial, tolerance = 0, maxIterations = DEFAULT_MAX_ITERATIONS } = options;
  requireArgument(
    typeof tolerance === "number" && tolerance >= 0 && tolerance < Infinity,
    "tolerance",
    "a number from 0",
    tolerance,
  );
  requireInteger("maxIterations", maxIterations, 1);
  return {
    name: "iterating",
    explain: () => EXPLANATIONS.unused,
    solve(task) {
      if (task.kind === "values") return iterate(task, { initial, tolerance, maxIterations });
      throw new SubproblemError(
        "unsupported",
        "iterating() is for a valueRecurrence. For cycles in a semiring, use agenda(), which is exact.",
      );
    },
  };
}
