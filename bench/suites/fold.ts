import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { foldRna } from "subproblem/bio";
import { compare, outputOf, randomText, type Timing, time } from "../measure.ts";

const rna = randomText(2000, "ACGU");
const pairsIn = (structure: string): number => structure.split("(").length - 1;

/** The program times itself, so its start-up does not count. */
function inC(flags: readonly string[]): Timing<number[]> | undefined {
  const folder = mkdtempSync(join(tmpdir(), "subproblem-bench-"));
  const program = join(folder, "nussinov");
  outputOf("gcc", [...flags, "-o", program, "bench/peers/nussinov.c"]);
  const [pairs, seconds, structure] = outputOf(program, [], rna)?.split(" ") ?? [];
  rmSync(folder, { recursive: true });
  return structure ? { seconds: Number(seconds), answer: [Number(pairs), pairsIn(structure)] } : undefined;
}

const work = "Nussinov with the structure, 2,000 bases";
const ours = time(() => {
  const { maxPairs, structure } = foldRna(rna);
  return [maxPairs, pairsIn(structure)];
}, 20);
compare({ work, ours, peerName: "a C loop, gcc -O3", peer: inC(["-O3"]), target: 1 });
compare({ work, ours, peerName: "the same with -march=native", peer: inC(["-O3", "-march=native"]) });
