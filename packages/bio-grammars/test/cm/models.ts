// Tiny random models, written as files so that they reach the tests through the reader.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { readCovarianceModel } from "../../src/index.ts";

export const sampleText = (file: string) =>
  readFileSync(new URL(`../../../../samples/${file}`, import.meta.url), "utf8");
export const sample = (file: string, name?: string) => readCovarianceModel(sampleText(file), { name });

const STATES: Record<string, string[]> = {
  ROOT: ["S", "IL", "IR"],
  MATP: ["MP", "ML", "MR", "D", "IL", "IR"],
  MATL: ["ML", "D", "IL"],
  MATR: ["MR", "D", "IR"],
  BIF: ["B"],
  BEGL: ["S"],
  BEGR: ["S", "IL"],
  END: ["E"],
};
const isInsert = (type: string) => type[0] === "I";

/** A 1.0 file with these nodes, of which one at most is a BIF. `scores` are used round and round. */
export function modelText(nodes: string[], scores: (number | "*")[]): string {
  let used = 0;
  const draw = (count: number, shift: number) =>
    Array.from({ length: count }, () => scores[used++ % scores.length]).map((x) => (x === "*" ? x : x + shift));
  const firsts = nodes.map((_, k) => nodes.slice(0, k).flatMap((node) => STATES[node]).length);
  const lines = nodes.flatMap((node, k) => [
    `[ ${node} ${k} ]`,
    ...STATES[node].map((type, place) => {
      const index = firsts[k] + place;
      const head = `${type} ${index} 0 0`;
      if (type === "E") return `${head} -1 0`;
      if (type === "B") return `${head} ${firsts[nodes.indexOf("BEGL")]} ${firsts[nodes.indexOf("BEGR")]}`;
      const split = (at: number) => firsts[at] + STATES[nodes[at]].filter((each) => !isInsert(each)).length;
      const first = Math.max(index, split(k));
      const count = split(k + 1) - first;
      const emissions = type === "MP" ? 16 : type.length === 2 ? 4 : 0;
      return [head, first, count, ...draw(count, 0), ...draw(emissions, 2)].join(" ");
    }),
  ]);
  const counts = [`STATES ${lines.length - nodes.length}`, `NODES ${nodes.length}`];
  return ["INFERNAL-1 [1.0]", "NAME tiny", ...counts, "NULL 0.5 -1 0 0.2", "MODEL:", ...lines, "//", ""].join("\n");
}

/** Whole scores make many ties. */
export const scores = fc.array(fc.constantFrom<number | "*">(0, -1, -2, -3, -4, "*"), { minLength: 23, maxLength: 61 });

export function modelTexts(mostInARun: number) {
  const run = (most: number) => fc.array(fc.constantFrom("MATP", "MATL", "MATR"), { maxLength: most });
  const plain = run(mostInARun).map((nodes) => ["ROOT", ...nodes, "END"]);
  const forked = fc.tuple(run(1), run(1), run(1), fc.boolean()).map(([stem, left, right, leftFirst]) => {
    const branches = [
      ["BEGL", ...left, "END"],
      ["BEGR", ...right, "END"],
    ];
    return ["ROOT", ...stem, "BIF", ...(leftFirst ? branches : branches.reverse()).flat()];
  });
  return fc.tuple(fc.oneof(plain, forked), scores).map(([nodes, values]) => modelText(nodes, values));
}
