import { join } from "node:path";
import { agenda, cellRecurrence, grid, logProbability, minPlus, recurrence, solve } from "subproblem";
import { assertClose, type Case, readJsonLines } from "../suite.ts";

interface Row {
  readonly id: string;
  readonly semiring: "tropical" | "log";
  readonly nodes: number;
  readonly source: number;
  readonly edges: readonly (readonly [from: number, to: number, cost: number])[];
  readonly distance: readonly (number | null)[];
}

/** The reference gives costs, and a log probability is the negative of one. It prints nine digits of those. */
const readings = {
  tropical: { semiring: minPlus, sign: 1, tolerance: 0 },
  log: { semiring: logProbability, sign: -1, tolerance: 1e-7 },
};

function check({ semiring: name, nodes, source, edges, distance }: Row): void {
  const { semiring, sign, tolerance } = readings[name];
  const byNode = recurrence(semiring, grid(nodes), ({ f, plus, sumOver, times, constant, zero, one }, node) =>
    plus(
      node === source ? one : zero,
      sumOver(edges, ([from, to, cost]) => (to === node ? times(f(from), constant(sign * cost)) : zero)),
    ),
  );
  const inOneCell = cellRecurrence<number, [number], number>(
    semiring,
    grid(1),
    ({ item, cell, getCell, times, constant, one }, only) =>
      cell([
        item(source, one),
        getCell([only], (node, walk) =>
          cell(
            edges.filter(([from]) => from === node).map(([, to, cost]) => item(to, times(walk, constant(sign * cost)))),
          ),
        ),
      ]),
  );

  for (const solver of [agenda(), undefined]) {
    const [simple, cells] = [solve(byNode, { solver }), solve(inOneCell, { solver })];
    for (const [node, expected] of distance.entries()) {
      const what = `the distance to ${node} under ${solver?.name ?? "the default solver"}`;
      assertClose(what, sign * simple.get(node), expected ?? Infinity, tolerance);
      assertClose(
        `${what}, in cells`,
        sign * (cells.value.get(node) ?? semiring.zero),
        expected ?? Infinity,
        tolerance,
      );
    }
  }
}

export default function graph(referenceDir: string): Case[] {
  const rows = readJsonLines<Row>(join(referenceDir, "graph/shortest-distance.jsonl"));
  return rows.map((row) => ({ name: row.id, run: () => check(row) }));
}
