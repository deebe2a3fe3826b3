// Files of many models, generated from a few real ones.
import { readFileSync } from "node:fs";
import { generatedFile, referenceFile } from "../harness/files.ts";
import { randomUnits } from "./text.ts";

const [FEWEST_NODES, MOST_NODES] = [40, 300];
/** A node has a line of match emissions, one of insert emissions and one of transitions. */
const NODE = /^ +\d+ +(\d.*\n.*\n.*\n)/gm;

/**
 * Protein profiles whose nodes are drawn from those of one real profile. They differ in length and content, as those
 * of a library do, so that nothing set up for one can simply be used again for the next.
 */
export function manyProfiles(count: number): string {
  return generatedFile(`${count}-profiles.hmm`, function* () {
    const text = readFileSync(referenceFile("hmm/profiles/globins4.hmm"), "utf8");
    const head = text.slice(0, text.search(NODE));
    const inner = Array.from(text.matchAll(NODE), ([, node]) => node);
    // Only the last node has no transition to a delete state.
    const last = inner.pop();
    const unit = randomUnits(count);
    for (let k = 0; k < count; k++) {
      const length = FEWEST_NODES + Math.floor(unit() * (MOST_NODES - FEWEST_NODES + 1));
      const nodes = [...Array.from({ length: length - 1 }, () => inner[Math.floor(unit() * inner.length)]), last];
      const ownHead = head.replace(/^NAME .*/m, `NAME  profile${k}`).replace(/^LENG .*/m, `LENG  ${length}`);
      yield `${ownHead}${nodes.map((node, place) => `${`${place + 1}`.padStart(7)}   ${node}`).join("")}//\n`;
    }
  });
}

/** One file with `copies` of each covariance model in `paths`, under names of their own. */
export function copiedModels(name: string, paths: readonly string[], copies: number): string {
  return generatedFile(`${name}.cm`, function* () {
    const text = paths.map((path) => readFileSync(path, "utf8")).join("");
    for (let copy = 0; copy < copies; copy++) yield text.replace(/^(NAME|ACC) +\S+/gm, `$&-${copy}`);
  });
}
