import { solve } from "subproblem";
import { foldRna, nussinovAlgebras, pairProbabilities } from "subproblem/bio";
import { compiledPeer } from "../harness/programs.ts";
import { type Row, row } from "../harness/row.ts";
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

/** The probabilities add up to the expected number of pairs, which is also the slope of the inside value in 1 / temperature. */
function posteriors(): Row {
  const STEP = 1e-3;
  /** Well above the error of the central difference, and well below one pair's share. */
  const TOLERANCE = 1e-5;
  const bases = (): string => randomText(1000, "ACGU");
  const inside = (given: string, coldness: number): number =>
    solve(
      nussinovAlgebras()
        .boltzmann(1 / coldness)
        .on(given),
    ).value;
  const slope = (): number => (inside(bases(), 1 + STEP) - inside(bases(), 1 - STEP)) / (2 * STEP);
  return row<number>({
    name: "pair-probabilities",
    work: "pair probabilities, 1,000 bases",
    ours: answering(
      call(bases, (given) => pairProbabilities(given)),
      (pairs) => pairs.reduce((total, { probability }) => total + probability, 0),
    ),
    peers: [
      {
        name: "our inside pass",
        side: answering(
          call(bases, (given) => inside(given, 1)),
          slope,
        ),
        target: 0.2,
        agree: (ours, peer) => Math.abs(ours - peer) <= TOLERANCE * peer,
      },
    ],
  });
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
  posteriors(),
]);
