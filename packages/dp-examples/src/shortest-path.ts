// Bellman's equation as it stands, cycles and all. `agenda()` runs it best first, as Dijkstra would, or by relaxation
// if an edge is negative. A negative cycle is an error that names the cycle.
import { keyed, minPlus, type Recurrence, recurrence } from "@subproblem/dp-core";
import { agenda, derivations, solve } from "@subproblem/dp-solvers";
import { isMain } from "./is-main.ts";

/** The length of the shortest walk, where `graph[a][b]` is the edge from `a` to `b`. Labels are the nodes entered. */
export function shortestPath(
  graph: Readonly<Record<string, Readonly<Record<string, number>>>>,
  source: string,
  target: string,
): Recurrence<number, [from: string]> {
  return recurrence(
    minPlus,
    keyed<string>(),
    ({ f, plus, sumOver, times, constant, label, zero, one }, from) =>
      plus(
        from === target ? one : zero,
        sumOver(Object.entries(graph[from] ?? {}), ([to, length]) => times(label(to, constant(length)), f(to))),
      ),
    { goal: [source] },
  );
}

if (isMain(import.meta)) {
  const roads = {
    home: { mill: 4, ford: 2 },
    ford: { home: 2, mill: 1, town: 7 },
    mill: { ford: 1, town: 3 },
  };
  // There is no end of walks, and they come one at a time.
  const [first, second, third] = derivations(solve(shortestPath(roads, "home", "town"), { solver: agenda() }));
  for (const { value, labels } of [first, second, third]) console.log(`${value}: home → ${labels.join(" → ")}`);
}
