// Lists every alignment by walking the states from left to right, in probabilities, with no table.
import type { ProfileHmm } from "@subproblem/bio-grammars";
import fc from "fast-check";

const logRow = (length: number) =>
  fc
    .array(fc.constantFrom(0, 1, 2, 3, 5, 9), { minLength: length, maxLength: length })
    .filter((counts) => counts.some((count) => count > 0))
    .map((counts) => counts.map((count) => Math.log(count / counts.reduce<number>((a, b) => a + b, 0))));

const node = fc
  .tuple(logRow(3), logRow(2), logRow(2))
  .map(([[MM, MI, MD], [IM, II], [DM, DD]]) => ({ MM, MI, MD, IM, II, DM, DD }));

export const profiles = (mostNodes: number): fc.Arbitrary<ProfileHmm> =>
  fc.integer({ min: 1, max: mostNodes }).chain((length) =>
    fc.record({
      name: fc.constant("random"),
      alphabet: fc.constant("dna" as const),
      length: fc.constant(length),
      matchEmissions: fc.array(logRow(4), { minLength: length, maxLength: length }),
      transitions: fc.array(node, { minLength: length + 1, maxLength: length + 1 }),
    }),
  );

export const bases = (maxLength: number) => fc.string({ unit: fc.constantFrom(..."ACGTR"), maxLength, size: "max" });

/** The odds of each alignment, by its name: each hit's first residue, first node and states. */
export function allAlignments({ length: M, matchEmissions, transitions }: ProfileHmm, text: string) {
  const L = text.length;
  const t = (k: number, name: keyof (typeof transitions)[0]) => Math.exp(transitions[k][name]);
  const odds = (k: number, x: string): number =>
    x === "R" ? Math.sqrt(odds(k, "A") * odds(k, "G")) : 4 * Math.exp(matchEmissions[k - 1]["ACGT".indexOf(x)]);
  const occupancy = [0, t(0, "MM") + t(0, "MI")];
  for (let k = 1; k < M; k++)
    occupancy.push(occupancy[k] * (t(k, "MM") + t(k, "MI")) + (1 - occupancy[k]) * t(k, "DM"));
  const Z = occupancy.reduce((sum, each, k) => sum + each * (M - k + 1), 0);
  const [loop, move] = [L / (L + 3), 3 / (L + 3)];
  const found = new Map<string, number>();

  function flank(i: number, p: number, name: string) {
    if (i === L) return;
    flank(i + 1, p * loop, name);
    for (let k = 1; k <= M; k++) visit("M", k, i, (p * move * occupancy[k]) / Z, `${name} ${i},${k - 1},`);
  }

  function visit(state: "M" | "I" | "D", k: number, before: number, weight: number, prefix: string) {
    const i = state === "D" ? before : before + 1;
    if (i > L) return;
    const [p, name] = [state === "M" ? weight * odds(k, text[before]) : weight, prefix + state];
    if (!(p > 0)) return;
    if (state !== "I") {
      found.set(name.trim(), ((p / 2) * loop ** (L - i) * move * (L + 1)) / (L / (L + 1)) ** L);
      flank(i, p / 2, name);
    }
    if (k === M) return;
    visit("M", k + 1, i, p * t(k, `${state}M`), name);
    if (state !== "D") visit("I", k, i, p * t(k, `${state}I`), name);
    if (state !== "I") visit("D", k + 1, i, p * t(k, `${state}D`), name);
  }

  flank(0, 1, "");
  return found;
}
