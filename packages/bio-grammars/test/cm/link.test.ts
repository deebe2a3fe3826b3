import { algebra, product } from "@subproblem/dp-core";
import { bottomUp, compiled, memoizing, solve } from "@subproblem/dp-solvers";
import { checkBellman } from "@subproblem/dp-solvers/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { addScores } from "../../src/cm/link/scores.ts";
import {
  exactLinkAlgebra,
  linkAlgebras,
  linkGrammar,
  linkModels,
  linkStepAlgebra,
  readCovarianceModel,
} from "../../src/index.ts";
import { everyPair, linkOracle, original } from "./link-oracle.ts";
import { modelText, modelTexts, sample, scores } from "./models.ts";

const probability = fc.constantFrom(0.05, 0.05, 0.5, 0, 1);
const rules = fc.record({ global: fc.boolean(), pbegin: probability, pend: probability, fastIns: fc.boolean() });
const solvers = [compiled(), bottomUp(), memoizing()];
const read = (...texts: string[]) => Promise.all(texts.map((text) => readCovarianceModel(text)));
const [gnra, uncg, fork] = await Promise.all([sample("gnra.cm"), sample("uncg.cm"), sample("forks.cm", "fork")]);

describe("the cmcompare method", () => {
  it("gives every field of the recurrence, ties and illegal steps included", () =>
    fc.assert(
      fc.asyncProperty(modelTexts(3), modelTexts(3), rules, async (first, second, options) => {
        const [a, b] = await read(first, second);
        const [[x, y]] = linkOracle(a, b, options, original);
        for (const solver of solvers) {
          expect(linkModels(a, b, { ...options, method: "cmcompare", endmarker: true, solver })).toEqual({
            linkScore: Math.min(x.score, y.score),
            scoreA: x.score,
            scoreB: y.score,
            rna: x.rna,
            structureA: x.structure,
            structureB: y.structure,
            nodesA: x.nodes,
            nodesB: y.nodes,
          });
        }
      }),
      { numRuns: 150 },
    ));

  it("breaks Bellman's principle, which the exact method keeps", async () => {
    const texts = fc.sample(scores, 60).map((values) => modelText(["ROOT", "MATL", "MATL", "END"], values));
    const models = fc.constantFrom(...(await read(...texts)));
    const grammars = fc.tuple(models, models).map(([a, b]) => linkGrammar(a, b, { fastIns: true, pbegin: 0 }));
    // The pair that reaches the link score need not be unique, so only the lower score is compared.
    const lowerOnly = (grammar: ReturnType<typeof linkGrammar>, { choose }: ReturnType<typeof exactLinkAlgebra>) =>
      algebra(
        grammar,
        {
          ...addScores,
          begin: (next, a, b) => {
            const lower = Math.min(...addScores.begin(next, a, b));
            return [lower, lower];
          },
        },
        choose,
      );
    expect(() => checkBellman((grammar) => lowerOnly(grammar, linkAlgebras(grammar).maxMin), grammars)).toThrow(
      /Bellman's principle/,
    );
    checkBellman((grammar) => lowerOnly(grammar, exactLinkAlgebra(grammar)), grammars);
  });
});

describe("the exact method", () => {
  it("finds the best of all legal pairs of scores, or no link when there is none", async () => {
    const seen = new Set<string>();
    await fc.assert(
      fc.asyncProperty(modelTexts(2), modelTexts(2), rules, async (first, second, options) => {
        const [a, b] = await read(first, second);
        const pairs = linkOracle(a, b, options, everyPair).map(([x, y]) => [x.score, y.score]);
        const expected = pairs.reduce((best, pair) => Math.max(best, Math.min(...pair)), -Infinity);
        seen.add(pairs.length > 0 ? "link" : "none");
        for (const solver of solvers) {
          const link = linkModels(a, b, { ...options, solver });
          expect(link?.linkScore ?? -Infinity).toBeCloseTo(expected, 9);
          if (link) expect(pairs).toContainEqual([link.scoreA, link.scoreB]);
        }
      }),
      { numRuns: 60 },
    );
    expect(seen.size).toBe(2);
  });

  it("beats CMCompare on the samples", () => {
    const lower = linkModels(gnra, uncg, { method: "cmcompare" })?.linkScore ?? NaN;
    expect(linkModels(gnra, uncg)?.linkScore).toBeGreaterThan(lower + 0.1);
  });

  it("finds no link where CMCompare pays for an illegal step", () => {
    expect(linkModels(gnra, fork, { global: true })).toBeUndefined();
    expect(linkModels(gnra, fork, { global: true, method: "cmcompare" })?.linkScore).toBeLessThan(-9000);
  });
});

describe("the grammar", () => {
  it.each(["exact", "cmcompare"] as const)("gives the same link with every emission tried, for %s", (method) => {
    const grammar = linkGrammar(fork, uncg, { method });
    const { maxMin, rna } = linkAlgebras(grammar);
    const [[[scoreA, scoreB], [letters]]] = solve(
      product(method === "exact" ? exactLinkAlgebra(grammar) : maxMin, rna).on(),
    ).value;
    expect(linkModels(fork, uncg, { method })).toMatchObject({ scoreA, scoreB, rna: letters });
  });

  it("takes a user's algebra, whose steps add up to the scores", () => {
    const grammar = linkGrammar(gnra, fork, { method: "cmcompare", global: true });
    const total = linkStepAlgebra<number>(grammar, {
      begin: (next, { score }) => score + next,
      skip: (next, { score }) => score + next,
      emit: (next, { score }, emission) => score + emission.score + next,
      branch: (left, right) => left + right,
      end: () => 0,
    });
    const [[expected, totals]] = solve(product(linkAlgebras(grammar).maxMin, total).on()).value;
    expect(totals).toEqual(expected);
  });

  it("lays out the table of steps", async () => {
    const [model] = await read(modelText(["ROOT", "MATP", "MATR", "MATL", "END"], [-0.25]));
    const grammar = linkGrammar(model, model, { method: "cmcompare", global: true, fastIns: true });
    const { maxMin, table } = linkAlgebras(grammar);
    const [[, [steps]]] = solve(product(maxMin, table).on()).value;
    expect(steps.split("\n").slice(0, 7)).toEqual([
      "",
      "Label State  Node     Trans     Emis",
      "",
      "lbegin     0     0     0.000 ",
      "S          0     0    -0.250 ",
      "IL         1     0    -0.250     1.750 'A'",
      "IR         2     0    -0.250     1.750   'A'",
    ]);
    expect(steps).toContain("\nMP         3     1    -0.250     1.750 'A' 'A'\n");
    expect(steps).toMatch(/\nE {9}15 {5}4$/);
  });
});

describe("a run", () => {
  it("reports progress that only rises, and can be stopped or bounded", () => {
    const shares: number[] = [];
    linkModels(gnra, fork, { onProgress: ({ done, total }) => shares.push(done / total) });
    expect(shares).toEqual(shares.toSorted((p, q) => p - q));
    expect(shares.at(-1)).toBe(1);
    expect(() => linkModels(gnra, fork, { signal: AbortSignal.abort() })).toThrow(
      expect.objectContaining({ code: "aborted" }),
    );
    expect(() => linkModels(gnra, fork, { memoryLimit: 1000 })).toThrow(
      expect.objectContaining({ code: "memory-limit" }),
    );
  });

  it.each([{ pbegin: 2 }, { pend: NaN }, { method: "fast" }, { global: "no" }])("refuses %o", (options) => {
    expect(() => linkModels(gnra, uncg, options as never)).toThrow(expect.objectContaining({ code: "bad-argument" }));
  });

  it("refuses what is not a model", () => {
    expect(() => linkModels(gnra, "uncg.cm" as never)).toThrow(/readCovarianceModel/);
  });
});
