import { deepStrictEqual, equal, ok } from "node:assert/strict";
import { join } from "node:path";
import { countRnaStructures, foldRna } from "subproblem/bio";
import { type Case, readJsonLines } from "../suite.ts";

interface Row {
  readonly id: string;
  readonly sequence: string;
  readonly maxPairs: number;
  readonly structureCount: string;
  readonly coOptimal: string;
}

/** The number of pairs in a structure, which must be one that the sequence can take. */
function legalPairs(sequence: string, structure: string): number {
  equal(structure.length, sequence.length);
  const open: number[] = [];
  for (const [j, sign] of [...structure].entries()) {
    if (sign === "(") open.push(j);
    if (sign !== ")") continue;
    const i = open.pop() ?? j;
    ok(j - i >= 4 && /AU|UA|GC|CG|GU|UG/.test(sequence[i] + sequence[j]), `${i} cannot pair with ${j}`);
  }
  equal(open.length, 0);
  return structure.split(")").length - 1;
}

export default function* suite(referenceDir: string): Generator<Case> {
  for (const row of readJsonLines<Row>(join(referenceDir, "fold/nussinov.jsonl"))) {
    function run(): void {
      const { maxPairs, structure } = foldRna(row.sequence);
      equal(maxPairs, row.maxPairs);
      equal(legalPairs(row.sequence, structure), row.maxPairs);
      deepStrictEqual(countRnaStructures(row.sequence), {
        structureCount: BigInt(row.structureCount),
        coOptimal: BigInt(row.coOptimal),
      });
    }
    yield { name: row.id, run };
  }
}
