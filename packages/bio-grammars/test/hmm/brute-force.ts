import type { HiddenMarkovModel } from "@subproblem/bio-grammars";
import fc from "fast-check";

export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

/** A third of the entries are 0, so that there are dead states and impossible sequences. */
const row = (length: number) =>
  fc
    .array(fc.constantFrom(0, 0, 1, 2, 3, 7), { minLength: length, maxLength: length })
    .filter((counts) => sum(counts) > 0)
    .map((counts) => counts.map((count) => count / sum(counts)));

export const models = (mostStates: number): fc.Arbitrary<HiddenMarkovModel> =>
  fc.integer({ min: 1, max: mostStates }).chain((count) =>
    fc.record({
      states: fc.constant(Array.from({ length: count }, (_, k) => `s${k}`)),
      symbols: fc.constant(["a", "b", "c"]),
      start: row(count),
      transitions: fc.array(row(count), { minLength: count, maxLength: count }),
      emissions: fc.array(row(3), { minLength: count, maxLength: count }),
    }),
  );

export const texts = (maxLength: number) => fc.string({ unit: fc.constantFrom(..."abc"), maxLength, size: "max" });

/** Every path whose probability is not 0, the best first. */
export function allPaths(model: HiddenMarkovModel, text: string) {
  let paths = [{ states: [] as number[], p: 1 }];
  for (const symbol of text) {
    paths = paths.flatMap(({ states, p }) =>
      (states.length > 0 ? model.transitions[states[states.length - 1]] : model.start).map((arrival, k) => ({
        states: [...states, k],
        p: p * arrival * model.emissions[k][model.symbols.indexOf(symbol)],
      })),
    );
  }
  return paths.filter(({ p }) => p > 0).sort((a, b) => b.p - a.p);
}

export const coin: HiddenMarkovModel = {
  states: ["fair", "bent"],
  symbols: ["H", "T"],
  start: [0.75, 0.25],
  transitions: [
    [0.7, 0.3],
    [0.4, 0.6],
  ],
  emissions: [
    [0.5, 0.5],
    [0.9, 0.1],
  ],
};
