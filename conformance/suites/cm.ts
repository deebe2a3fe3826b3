import { deepStrictEqual, ok } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  type CovarianceModel,
  cmCyk,
  cmInside,
  type Link,
  type LinkOptions,
  linkModels,
  readCovarianceModels,
} from "subproblem/bio";
import { collect } from "subproblem/seq";
import { assertClose, type Case, readJsonLines } from "../suite.ts";

interface LinkRow extends Link, LinkOptions {
  readonly a: string;
  readonly b: string;
  readonly exactLinkScore: number;
}

interface ScoreRow {
  readonly model: string;
  readonly index: number;
  readonly kind: string;
  readonly sequence: string;
  readonly cyk: number;
  readonly inside: number;
}

/** The reference charges 10,000 bits for an illegal step, where the exact method finds no link. */
const ILLEGAL = -5000;

function checkOriginal(link: Link | undefined, row: LinkRow): void {
  ok(link, "found no link");
  for (const field of ["linkScore", "scoreA", "scoreB"] as const) assertClose(field, link[field], row[field], 0.001);
  for (const field of ["rna", "structureA", "structureB", "nodesA", "nodesB"] as const) {
    deepStrictEqual({ [field]: link[field] }, { [field]: row[field] });
  }
}

function checkExact(link: Link | undefined, { exactLinkScore }: LinkRow): void {
  assertClose("linkScore", link?.linkScore ?? -Infinity, exactLinkScore < ILLEGAL ? -Infinity : exactLinkScore, 0.001);
}

export default function* (referenceDir: string): Iterable<Case> {
  const folder = join(referenceDir, "cm");
  const files = new Map<string, CovarianceModel[]>();
  async function modelAt(path: string, index = 0): Promise<CovarianceModel> {
    const models =
      files.get(path) ?? (await collect(readCovarianceModels(readFileSync(join(folder, path)), { file: path })));
    files.set(path, models);
    return models[index];
  }

  for (const [k, row] of readJsonLines<LinkRow>(join(folder, "link.jsonl")).entries()) {
    const { a, b, global, pbegin, pend, fastIns, endmarker } = row;
    for (const [method, check] of [
      ["cmcompare", checkOriginal],
      ["exact", checkExact],
    ] as const) {
      const options = { method, global, pbegin, pend, fastIns, endmarker };
      yield {
        name: `link ${k + 1} (${a}, ${b}), ${method}`,
        run: async () => check(linkModels(await modelAt(a), await modelAt(b), options), row),
      };
    }
  }

  for (const [k, row] of readJsonLines<ScoreRow>(join(folder, "score.jsonl")).entries()) {
    yield {
      name: `score ${k + 1} (${row.model}, ${row.kind})`,
      async run() {
        const model = await modelAt(row.model, row.index);
        const { score, structure } = cmCyk(model, row.sequence);
        // The tolerances for a program that rescales on loading. Infernal prints two decimals and sums logarithms by table.
        assertClose("cyk", score, row.cyk, 0.01);
        assertClose("inside", cmInside(model, row.sequence), row.inside, 0.05);
        deepStrictEqual(structure?.length, row.sequence.length);
      },
    };
  }
}
