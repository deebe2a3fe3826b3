// The first link in the chain of trust: lists derivations one by one. It imports nothing from the library.

/** A weight is a small code, which a reading turns into a value of its semiring. */
export type Factor = { node: unknown[] } | { weight: number } | { label: unknown };

/** One way to solve a node. `build` makes a tree of it from the trees of its nodes. */
export interface Alternative {
  factors: Factor[];
  build?(trees: unknown[]): unknown;
}

export type Equations = (node: unknown[]) => Alternative[];

export interface Listed {
  weights: number[];
  labels: unknown[];
  /** From the goal down, left to right. */
  nodes: unknown[][];
  tree: unknown;
}

export const text = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}n` : part));

export const nodesIn = ({ factors }: Alternative) => factors.flatMap((each) => ("node" in each ? [each.node] : []));

export function combinations<T>(lists: T[][]): T[][] {
  return lists.reduce<T[][]>((all, list) => all.flatMap((start) => list.map((last) => [...start, last])), [[]]);
}

function reachable(goal: unknown[], equations: Equations) {
  const found = new Map([[text(goal), equations(goal)]]);
  for (const alternatives of found.values()) {
    for (const node of alternatives.flatMap(nodesIn))
      if (!found.has(text(node))) found.set(text(node), equations(node));
  }
  return found;
}

/** The alternatives that some derivation of the goal takes, by the text of their node. */
export function useful(goal: unknown[], equations: Equations): Map<string, Alternative[]> {
  const all = reachable(goal, equations);
  const solvable = new Set<string>();
  const works = (alternative: Alternative) => nodesIn(alternative).every((node) => solvable.has(text(node)));
  for (let before = -1; before < solvable.size; ) {
    before = solvable.size;
    for (const [name, alternatives] of all) if (alternatives.some(works)) solvable.add(name);
  }
  return reachable(goal, (node) => all.get(text(node)).filter(works));
}

/** Every derivation of the goal, with the earliest alternatives first. */
export function enumerate(goal: unknown[], equations: Equations, most = 200): Listed[] | "endless" | "too many" {
  const table = useful(goal, equations);
  const counts = new Map<string, number>();
  function count(node: unknown[]): number {
    if (!counts.has(text(node))) {
      counts.set(text(node), Infinity);
      const each = table.get(text(node)).map((way) => nodesIn(way).reduce((all, below) => all * count(below), 1));
      counts.set(
        text(node),
        each.reduce((a, b) => a + b, 0),
      );
    }
    return counts.get(text(node));
  }
  if (count(goal) > most) return count(goal) === Infinity ? "endless" : "too many";

  const partsOf = (factor: Factor): Listed[] =>
    "node" in factor
      ? list(factor.node)
      : [
          {
            weights: "weight" in factor ? [factor.weight] : [],
            labels: "label" in factor ? [factor.label] : [],
            nodes: [],
            tree: undefined,
          },
        ];
  const list = (node: unknown[]): Listed[] =>
    table.get(text(node)).flatMap(({ factors, build }) =>
      combinations(factors.map(partsOf)).map((parts) => ({
        weights: parts.flatMap((part) => part.weights),
        labels: parts.flatMap((part) => part.labels),
        nodes: [node, ...parts.flatMap((part) => part.nodes)],
        tree: build?.(parts.filter((_, k) => "node" in factors[k]).map((part) => part.tree)),
      })),
    );
  return list(goal);
}

/** The goal's total over derivations up to a depth, where there are too many to list. */
export function iterated(
  goal: unknown[],
  equations: Equations,
  { zero, one, plus, times, weight },
  depth: number,
): number {
  const table = useful(goal, equations);
  const names = [...table.keys()];
  const rows = Array.from(table.values(), (alternatives) =>
    alternatives.map((way) => ({
      own: way.factors.reduce((all, each) => ("weight" in each ? times(all, weight(each.weight)) : all), one),
      below: nodesIn(way).map((node) => names.indexOf(text(node))),
    })),
  );
  let values = rows.map(() => zero);
  for (let round = 0; round < depth; round++) {
    values = rows.map((row) =>
      row
        .map(({ own, below }) => below.reduce((all, k) => times(all, values[k]), own))
        .reduce((a, b) => plus(a, b), zero),
    );
  }
  return values[0];
}
