import { collect } from "@subproblem/bio-seq";
import { bottomUp, compiled, memoizing } from "@subproblem/dp-solvers";
import fc from "fast-check";
import { expect, it } from "vitest";
import { type CovarianceModel, cmCyk, cmInside, readCovarianceModel, readCovarianceModels } from "../../src/index.ts";
import { modelText, modelTexts, sample, sampleText } from "./models.ts";

type Parse = [score: number, structure: string];
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Every parse, one by one, with the scores rescaled by way of probabilities. */
function parsesOf({ states, background }: CovarianceModel, sequence: string): Parse[] {
  const shares = (values: number[]) => values.map((value) => value / (sum(values) || 1));
  const base = shares(background.map((score) => 2 ** score));
  const meant = (letter: string) => ({ R: [0, 2], N: [0, 1, 2, 3] })[letter] ?? ["ACGU".indexOf(letter)];
  const scaled = states.map(({ type, transitions, emissions }) => {
    const priors = type === "MP" ? base.flatMap((p) => base.map((q) => p * q)) : base;
    return {
      t: shares(transitions.map((score) => 2 ** score)).map(Math.log2),
      e: shares(emissions.map((score, k) => 2 ** score * priors[k])).map((p, k) => Math.log2(p / priors[k])),
    };
  });
  function parses(v: number, text: string): Parse[] {
    const { type, children } = states[v];
    if (type === "E") return text === "" ? [[0, ""]] : [];
    if (type === "B") {
      return Array.from({ length: text.length + 1 }, (_, k) => {
        const rights = parses(children[1], text.slice(k));
        return parses(children[0], text.slice(0, k)).flatMap(([x, l]) => rights.map(([y, r]): Parse => [x + y, l + r]));
      }).flat();
    }
    const [left, right] = [Number(/MP|L/.test(type)), Number(/MP|R/.test(type))];
    if (text.length < left + right) return [];
    const [first, last] = [meant(text[0]), meant(text[text.length - 1])];
    const symbols = left && right ? first.flatMap((x) => last.map((y) => 4 * x + y)) : left ? first : right ? last : [];
    const emission = sum(symbols.map((k) => scaled[v].e[k] / symbols.length));
    const wrap = (inner: string) => (left && right ? `(${inner})` : ".".repeat(left) + inner + ".".repeat(right));
    return children
      .flatMap((child, k) =>
        parses(child, text.slice(left, text.length - right)).map(
          ([x, inner]): Parse => [emission + scaled[v].t[k] + x, wrap(inner)],
        ),
      )
      .filter(([score]) => score > -Infinity);
  }
  return parses(0, sequence);
}

it("gives the best parse and the sum of all, under every solver", () =>
  fc.assert(
    fc.asyncProperty(
      modelTexts(3),
      fc.string({ unit: fc.constantFrom(..."ACGUACGURN"), maxLength: 5 }),
      async (text, sequence) => {
        const model = await readCovarianceModel(text);
        const parses = parsesOf(model, sequence);
        const highest = parses.reduce((best, [score]) => Math.max(best, score), -Infinity);
        const structures = parses.filter(([score]) => score > highest - 1e-9).map(([, structure]) => structure);
        for (const solver of [compiled(), bottomUp(), memoizing()]) {
          const { score, structure } = cmCyk(model, sequence, { solver });
          expect(score).toBeCloseTo(highest, 9);
          expect(parses.length > 0 ? structures : [undefined]).toContain(structure);
          expect(cmInside(model, sequence, { solver })).toBeCloseTo(Math.log2(sum(parses.map(([x]) => 2 ** x))), 9);
        }
      },
    ),
    { numRuns: 80 },
  ));

it("gives the plain solver's scores on longer sequences", async () => {
  const model = await sample("forks.cm", "short-fork");
  const plain = { solver: bottomUp() };
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(..."ACGUN"), minLength: 6, maxLength: 34, size: "max" }),
      (sequence) => {
        expect(cmCyk(model, sequence).score).toBeCloseTo(cmCyk(model, sequence, plain).score, 9);
        expect(cmInside(model, sequence)).toBeCloseTo(cmInside(model, sequence, plain), 9);
      },
    ),
    { numRuns: 8 },
  );
});

// From cmalign -g --notrunc --nonbanded of Infernal 1.1.4, which prints two decimals.
it.each([
  ["gnra.cm", "GGCACGAAAGUGCC", 22.28, 22.28, "(((((....)))))"],
  ["gnra.cm", "GGCACGNRAAGUGCC", 11.88, 13.57, "(((((.....)))))"],
  ["uncg.cm", "ggcatcttcgggcc", 23.16, 23.16, "(((..(....))))"],
])("agrees with Infernal on %s and %s", async (file, sequence, cyk, inside, structure) => {
  const model = await sample(file);
  expect(cmCyk(model, sequence)).toEqual({ score: expect.closeTo(cyk, 2), structure });
  expect(Math.abs(cmInside(model, sequence) - inside)).toBeLessThan(0.02);
});

it("has no parse in a model whose moves are all impossible", async () => {
  const model = await readCovarianceModel(modelText(["ROOT", "MATL", "END"], ["*"]));
  expect(cmCyk(model, "A")).toEqual({ score: -Infinity, structure: undefined });
  expect(cmInside(model, "A")).toBe(-Infinity);
});

it("names a letter that is not a base", async () => {
  const model = await sample("gnra.cm");
  expect(() => cmCyk(model, "GG-C")).toThrow('"-" at position 3 is not a base. Remove the gaps.');
  expect(() => cmInside(model, "MVLS")).toThrow(expect.objectContaining({ code: "unknown-letter" }));
});

it("refuses a sequence whose table would pass the memory limit", async () => {
  const model = await sample("gnra.cm");
  expect(() => cmCyk(model, "ACGU".repeat(250_000))).toThrow(expect.objectContaining({ code: "memory-limit" }));
});

it("reads inosine as adenosine", async () => {
  const model = await readCovarianceModel(sampleText("gnra.cm"));
  expect(cmCyk(model, "GGCGIAiGCC")).toEqual(cmCyk(model, "GGCGAAAGCC"));
});

it.each([
  ["gnra.cm", 1000],
  ["forks.cm", 40],
  ["forks.cm", 500],
])("with %s and %d bases, the memory that a refusal asks for is enough", async (file, bases) => {
  const [model] = await collect(readCovarianceModels(sampleText(file)));
  const rna = "GCAUUGAC".repeat(bases / 4).slice(0, bases);
  for (const score of [cmCyk, cmInside]) {
    let asked = 0;
    expect(() => score(model, rna, { memoryLimit: 1000 })).toThrow(
      expect.toSatisfy(({ code, message }) => {
        asked = Number(new RegExp(`${bases} bases .* (\\d+) MiB`).exec(message)?.[1]);
        return code === "memory-limit" && asked > 0;
      }),
    );
    expect(score(model, rna, { memoryLimit: asked * 2 ** 20 })).toEqual(score(model, rna));
  }
});
