import {
  countRnaStructures,
  foldRna,
  nussinovAlgebras,
  pairProbabilities,
  rankedRnaStructures,
  sampleRnaStructures,
} from "@subproblem/bio-grammars";
import { sequenceRecord } from "@subproblem/bio-seq";
import { maxPlus, weights } from "@subproblem/dp-core";
import { bottomUp, outside, solve } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { everySolver } from "../every-solver.ts";

const rna = (maxLength: number) => fc.string({ unit: fc.constantFrom(..."ACGUGCUN"), maxLength, size: "max" });
const pairing = fc.record({ minLoop: fc.nat(3), wobble: fc.boolean() });
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Tries each of `.`, `(` and `)` at each position. */
function allStructures(bases: string, { minLoop = 3, wobble = true } = {}) {
  const allowed = wobble ? /AU|UA|GC|CG|GU|UG/ : /AU|UA|GC|CG/;
  const found: { structure: string; pairs: string[] }[] = [];
  function extend(structure: string, open: number[], pairs: string[]) {
    const j = structure.length;
    if (open.length > bases.length - j) return;
    if (j === bases.length) return void found.push({ structure, pairs });
    extend(`${structure}.`, open, pairs);
    extend(`${structure}(`, [j, ...open], pairs);
    const [i, ...rest] = open;
    if (j - i > minLoop && allowed.test(bases[i] + bases[j])) extend(`${structure})`, rest, [...pairs, `${i} ${j}`]);
  }
  extend("", [], []);
  return found.sort((a, b) => b.pairs.length - a.pairs.length);
}

describe.each(everySolver)("against every structure, under $name", ({ solver }) => {
  test("the best, the counts and the listing", () => {
    const property = fc.property(rna(11), pairing, fc.nat(2), (bases, rules, within) => {
      const all = allStructures(bases, rules);
      const most = all[0].pairs.length;
      const near = (gap: number) => all.filter(({ pairs }) => pairs.length >= most - gap).map((each) => each.structure);
      const options = { ...rules, solver };
      const { maxPairs, structure } = foldRna(bases, options);
      expect(maxPairs).toBe(most);
      expect(near(0)).toContain(structure);
      expect(countRnaStructures(bases, options)).toEqual({
        structureCount: BigInt(all.length),
        coOptimal: BigInt(near(0).length),
      });
      expect([...rankedRnaStructures(bases, options)].map(({ pairs }) => pairs)).toEqual(
        all.map(({ pairs }) => pairs.length),
      );
      const listed = [...rankedRnaStructures(bases, { ...options, within })];
      expect(listed.map((each) => each.structure).sort()).toEqual(near(within).sort());
    });
    fc.assert(property, { numRuns: 50, examples: [["", { minLoop: 3, wobble: true }, 0]] });
  });

  test("pair probabilities", () => {
    const property = fc.property(rna(11), pairing, fc.constantFrom(0.1, 1, Infinity), (bases, rules, temperature) => {
      const all = allStructures(bases, rules).map(({ pairs }) => ({ pairs, p: Math.exp(pairs.length / temperature) }));
      const total = sum(all.map(({ p }) => p));
      const found = pairProbabilities(bases, { ...rules, temperature, solver });
      expect(found.map(({ i, j }) => `${i} ${j}`).sort()).toEqual(
        [...new Set(all.flatMap(({ pairs }) => pairs))].sort(),
      );
      for (const { i, j, probability } of found) {
        expect(probability).toBeCloseTo(
          sum(all.map(({ pairs, p }) => (pairs.includes(`${i} ${j}`) ? p : 0))) / total,
          11,
        );
      }
    });
    fc.assert(property, { numRuns: 50 });
  });
});

test("on longer inputs the default solver agrees with a plain one, and inside with outside", () => {
  const property = fc.property(rna(70), pairing, fc.constantFrom(0.01, 1), (bases, rules, temperature) => {
    const { pairs, boltzmann } = nussinovAlgebras(rules);
    const plain = { solver: bottomUp() };
    const { maxPairs, structure } = foldRna(bases, rules);
    expect([maxPairs, structure.split("(").length - 1]).toEqual(Array(2).fill(solve(pairs.on(bases), plain).value));
    const ensemble = boltzmann(temperature).on(bases);
    expect(solve(ensemble).value).toBeCloseTo(solve(ensemble, plain).value, 8);
    expect(outside(solve(ensemble)).value).toBeCloseTo(solve(ensemble).value, 8);
  });
  fc.assert(property, { numRuns: 15 });
});

test("counts stay exact past 2^53", () => {
  // With no least loop, the best structures of (GC)^n pair every base: one for each of Catalan(n) bracketings.
  const { coOptimal } = countRnaStructures("GC".repeat(35), { minLoop: 0 });
  expect(coOptimal).toBe(3116285494907301262n);
});

test("samples follow the weights", () => {
  const count = 4000;
  const drawn = sampleRnaStructures("GGGAAAUCC", { seed: 1, count });
  const all = allStructures("GGGAAAUCC");
  const total = sum(all.map(({ pairs }) => Math.exp(pairs.length)));
  for (const { structure, pairs } of all) {
    const share = drawn.filter((each) => each.structure === structure && each.pairs === pairs.length).length / count;
    // Five standard deviations at most.
    expect(Math.abs(share - Math.exp(pairs.length) / total)).toBeLessThan(5 * Math.sqrt(0.25 / count));
  }
});

test("takes DNA, lower case, records and the user's own weights", () => {
  expect(foldRna(sequenceRecord("gGGaaaTcC", { header: "x" }))).toEqual({ maxPairs: 3, structure: "(((...)))" });
  const bonds = weights(nussinovAlgebras().grammar, maxPlus, { pair: (a, b) => (a === "C" || b === "C" ? 3 : 2) });
  expect(solve(bonds.on("GGGAAAUCC")).value).toBe(8);
  expect(pairProbabilities("GGGAAAUCC", { temperature: 0.05, minProbability: 0.5 })).toHaveLength(3);
});

test("refuses other letters, bad options and a sequence that is too long", () => {
  expect(() => foldRna("ACGE")).toThrow('"E" at position 4 is not a nucleotide.');
  expect(() => foldRna("AC-G")).toThrow(/Remove the gaps/);
  expect(() => foldRna("ACG", { minLoop: -1 })).toThrow(/minLoop must be/);
  expect(() => pairProbabilities("ACG", { temperature: 0 })).toThrow(/temperature must be/);
  expect(() => foldRna("ACGU".repeat(1e6))).toThrow(/20000 at most/);
  expect(() => foldRna("ACGU".repeat(100), { memoryLimit: 10_000 })).toThrow(/memory/i);
});
