import { foldRna } from "subproblem/bio";
import { compiledPeer } from "../harness/programs.ts";
import { row } from "../harness/row.ts";
import { answering, call, type Side, selfTimed } from "../harness/sides.ts";
import { randomText } from "../inputs/text.ts";
import { benchmark } from "../measure.ts";

interface Folding {
  readonly maxPairs: number;
  readonly structure: string;
}

const rna = (): string => randomText(2000, "ACGU");

/** Best structures may tie, so they are compared by their number of pairs. */
const pairCounts = ({ maxPairs, structure }: Folding): number[] => [maxPairs, structure.split("(").length - 1];

function inC(flags: readonly string[]): Side<number[]> {
  const side = selfTimed<Folding>((runs) => ({
    program: compiledPeer("nussinov.c", flags),
    args: [`${runs}`],
    input: rna(),
  }));
  return answering(side, pairCounts);
}

await benchmark([
  row({
    name: "nussinov",
    work: "Nussinov with the structure, 2,000 bases",
    ours: answering(
      call(rna, (bases) => foldRna(bases)),
      pairCounts,
    ),
    peers: [
      { name: "a C loop, gcc -O3", side: inC(["-O3"]), target: 1 },
      { name: "the same with -march=native", side: inC(["-O3", "-march=native"]) },
    ],
  }),
]);
