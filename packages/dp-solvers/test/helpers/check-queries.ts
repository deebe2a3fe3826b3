// What every query must say of a solved problem, given the list of its derivations.
import { best, deadEnds, derivations, marginals, outside, sample } from "@subproblem/dp-solvers";
import { expect } from "vitest";
import { type Listed, text } from "./brute-force.ts";
import { failure } from "./failure.ts";
import { expectSame, type Reading } from "./readings.ts";

export const totalOf = (reading: Reading, listed: Listed[]) =>
  reading.total(listed.map(({ weights }) => reading.product(weights)));

/** The node of an item is its index and then its key. */
const nodesOf = ({ indices, keys }) => indices.map((index, k) => (keys.length > 0 ? [...index, keys[k]] : index));
const shapeOf = (derivation) => text([derivation.labels, nodesOf(derivation)]);

function checkDerivations(found, reading: Reading, listed: Listed[]): void {
  const rounded = (value) => (typeof value === "number" ? Number((value + Math.PI * 1e-12).toPrecision(8)) : value);
  expect(found.map((each) => text([rounded(each.value), each.labels, nodesOf(each)])).sort()).toEqual(
    listed.map(({ weights, labels, nodes }) => text([rounded(reading.product(weights)), labels, nodes])).sort(),
  );
  if (!reading.order) return;
  const ranked = listed.map(({ weights }) => reading.product(weights)).sort(reading.order);
  for (const [k, { value }] of found.entries()) expectSame(value, ranked[k]);
}

function checkMarginals(solution, reading: Reading, listed: Listed[]): void {
  const found = marginals(solution);
  function check(marginal, uses: (each: Listed) => unknown[], wanted: unknown): void {
    const through = listed.flatMap((each) => uses(each).flatMap((use) => (text(use) === text(wanted) ? [each] : [])));
    expectSame(marginal.weight, totalOf(reading, through));
    if (!reading.mass || listed.length === 0) return;
    expectSame(marginal.probability, reading.mass(totalOf(reading, through)) / reading.mass(totalOf(reading, listed)));
  }
  const distinct = (values) => [...new Map(values.map((value) => [text(value), value])).values()] as unknown[][];
  for (const node of distinct(listed.flatMap(({ nodes }) => nodes))) {
    if (solution.problem.kind !== "cells") check(found.index(...node), ({ nodes }) => nodes, node);
    // Items that cancel to zero are dropped, and take their derivations along.
    else if (reading.semiring.name !== "real") {
      const index = node.slice(0, -1);
      check(found.item(index, node.at(-1)), ({ nodes }) => nodes, node);
      check(found.index(...index), ({ nodes }) => nodes.map((each) => each.slice(0, -1)), index);
    }
  }
  if (solution.problem.kind === "cells" && reading.semiring.name === "real") return;
  for (const label of distinct([...listed.flatMap(({ labels }) => labels), ...found.labels().keys(), "unused"])) {
    check(found.label(label), ({ labels }) => labels, label);
  }
}

export function checkQueries(solution, reading: Reading, listed: Listed[]): void {
  const shapes = new Set(listed.map(({ labels, nodes }) => text([labels, nodes])));
  checkDerivations([...derivations(solution)], reading, listed);
  if (reading.semiring.commutative) {
    const around = outside(solution);
    expectSame(around.value, totalOf(reading, listed));
    checkDerivations([...derivations(around)], reading, listed);
    checkMarginals(solution, reading, listed);
  }
  if (listed.length === 0) {
    expect(deadEnds(solution)).not.toEqual([]);
    if (reading.order) expect(failure(() => best(solution)).code).toBe("no-solution");
    if (reading.mass) expect(failure(() => sample(solution)).code).toBe("no-solution");
    return;
  }
  if (reading.semiring.name !== "real") expect(deadEnds(solution)).toEqual([]);
  if (reading.order) {
    expectSame(best(solution).value, listed.map(({ weights }) => reading.product(weights)).sort(reading.order)[0]);
    expect(shapes).toContain(shapeOf(best(solution)));
  }
  if (reading.mass)
    for (const drawn of sample(solution, { seed: 1, count: 3 })) expect(shapes).toContain(shapeOf(drawn));
}
