// The method of Bellman, Ford and Moore, on hyperedges: each round tries only the edges whose tails have improved.
//
// Every improvement is taken, however small, since a tolerance at each step would add up along a path. A cycle of weights
// such as 0.1, 0.2 and -0.3 may then seem to improve for ever by rounding alone. So a cycle that shows is judged by its
// own weights, and if those cancel, its edges alone get an allowance.
import type { Edge, Monitor, Semiring } from "@subproblem/dp-core";
import { arithmeticOf } from "@subproblem/dp-core/internal";
import { loopFrom } from "../../runtime/cycles.ts";
import { edgeValue, ties } from "../../runtime/edges.ts";

/** A cycle whose weights cancel to within this share of their sizes is taken to be free. They were rounded when made. */
const CANCELS = 2 ** -40;

interface Use<V> {
  readonly head: number;
  readonly edge: Edge<V>;
  /** What it must improve by to count. */
  allowance: number;
}

/** The use that last improved a member, and the newest of its tails. */
interface Cause<V> {
  readonly use: Use<V>;
  readonly tail: number;
}

/** The loops among nodes that each have at most one cause. */
function loopsIn<V>(causes: ReadonlyMap<number, Cause<V>>): number[][] {
  const walkOf = new Map<number, number>();
  const loops: number[][] = [];
  for (const start of causes.keys()) {
    let node: number | undefined = start;
    for (; node !== undefined && !walkOf.has(node); node = causes.get(node)?.tail) walkOf.set(node, start);
    if (node !== undefined && walkOf.get(node) === start && causes.has(node)) {
      loops.push(loopFrom(node, (each) => (causes.get(each) as Cause<V>).tail));
    }
  }
  return loops;
}

/** If a turn round the loop is free but for rounding, gives its edges an allowance and says so. */
function forgive(semiring: Semiring<number>, loop: readonly Cause<number>[], values: readonly number[]): boolean {
  const isAdditive = arithmeticOf(semiring)?.additive;
  const weights = loop.map(({ use: { edge }, tail }) =>
    edgeValue(semiring, edge, (node, place) => (place === edge.tails.indexOf(tail) ? semiring.one : values[node])),
  );
  const costs = isAdditive ? weights : weights.map(Math.log);
  const turn = Math.abs(costs.reduce((all, cost) => all + cost, 0));
  const size = costs.reduce((all, cost) => all + Math.abs(cost), isAdditive ? 0 : costs.length);
  const isExact = isAdditive && costs.every(Number.isInteger);
  const improves = (semiring.compare?.(weights.reduce(semiring.times), semiring.one) as number) < 0;
  if (improves && (isExact || !(turn <= CANCELS * size))) return false;
  for (const { use } of loop) {
    const value = Math.abs(values[use.head]);
    const drift = isAdditive
      ? turn + loop.length * Number.EPSILON * (value + size)
      : value * (turn + loop.length * Number.EPSILON);
    use.allowance = Math.max(2 * use.allowance, drift);
  }
  return true;
}

function relaxFrom<V>(
  semiring: Semiring<V>,
  edgesOf: (head: number) => readonly Edge<V>[],
  members: readonly number[],
  values: V[],
  monitor: Pick<Monitor, "pulse">,
): number[] | undefined {
  const compare = semiring.compare as (a: V, b: V) => number;
  const valueAt = (node: number): V => values[node];
  const all = members.flatMap((head) => edgesOf(head).map((edge): Use<V> => ({ head, edge, allowance: 0 })));
  const uses = new Map(members.map((node): [number, Use<V>[]] => [node, []]));
  for (const use of all) for (const tail of use.edge.tails) uses.get(tail)?.push(use);
  const improvedAt = new Map<number, number>();
  const timeOf = (node: number): number => improvedAt.get(node) ?? -1;
  const causes = new Map<number, Cause<V>>();
  // In plain arithmetic an improvement is never absorbed, so a loop of causes proves the case as soon as it forms.
  const isPlain = arithmeticOf(semiring)?.cancellative === true;
  const counts = ({ edge, allowance }: Use<V>, value: V, before: V): boolean =>
    isPlain ? !(Math.abs((value as number) - (before as number)) <= allowance) : !ties(semiring, edge, value, before);
  const isFree = (loop: readonly number[]): boolean =>
    isPlain &&
    forgive(
      semiring as Semiring<unknown> as Semiring<number>,
      loop.map((node) => causes.get(node) as Cause<unknown> as Cause<number>),
      values as number[],
    );
  const initial = members.map(valueAt);
  let clock = 0;
  let hasDrifted = false;
  let nextLook = members.length;

  for (let round = 0, open = all; open.length > 0; round++) {
    const improved = new Set<number>();
    for (const use of open) {
      const { head, edge } = use;
      const value = edgeValue(semiring, edge, valueAt);
      if (compare(value, values[head]) >= 0 || !counts(use, value, values[head])) continue;
      const tail = edge.tails.reduce((a, b) => (uses.has(b) && (a < 0 || timeOf(b) > timeOf(a)) ? b : a), -1);
      if (tail < 0) causes.delete(head);
      else causes.set(head, { use, tail });
      values[head] = value;
      improvedAt.set(head, clock++);
      improved.add(head);
    }
    open = [...improved].flatMap((node) => uses.get(node) ?? []);
    // Without an improving cycle, no best derivation visits a member twice on one path.
    const overdue = round > members.length && open.length > 0;
    if (overdue || (isPlain && (clock >= nextLook || open.length === 0))) {
      const loops = loopsIn(causes);
      const improving = loops.find((loop) => !isFree(loop));
      if (improving || (overdue && loops.length === 0)) return improving ?? [...improved];
      for (const node of loops.flat()) causes.delete(node);
      if (loops.length > 0) [round, hasDrifted] = [0, true];
      nextLook = clock + members.length;
    }
    if (hasDrifted && open.length === 0) {
      // The values have been round a free cycle, so no derivation has them. With the allowances, they will not go again.
      for (const [k, node] of members.entries()) values[node] = initial[k];
      causes.clear();
      [round, open, hasDrifted] = [0, all, false];
    }
    monitor.pulse();
  }
  return undefined;
}

/** Writes the best values of a component's members into `values`, or gives a cycle that improves with every turn. */
export function relax<V>(
  semiring: Semiring<V>,
  edges: readonly (readonly Edge<V>[])[],
  members: readonly number[],
  values: V[],
  monitor: Pick<Monitor, "pulse">,
): number[] | undefined {
  const cycle = relaxFrom(semiring, (head) => edges[head], members, values, monitor);
  if (cycle || !arithmeticOf(semiring)?.additive) return cycle;
  // A large value absorbs a small gain, which would hide a cycle of those. Starting every member from `one` shows it.
  const isAbsorbed = (head: number, { weight }: Edge<V>): boolean =>
    (semiring.compare?.(weight, semiring.one) as number) < 0 &&
    Math.abs(weight as number) < CANCELS * Math.abs(values[head] as number);
  if (!members.some((head) => edges[head].some((edge) => isAbsorbed(head, edge)))) return undefined;
  const inside = new Set(members);
  const isLink = ({ tails }: Edge<V>): boolean => tails.filter((tail) => inside.has(tail)).length === 1;
  const fromOne = values.map((value, node) => (inside.has(node) ? semiring.one : value));
  return relaxFrom(semiring, (head) => edges[head].filter(isLink), members, fromOne, monitor);
}
