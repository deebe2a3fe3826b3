import { once, quote, refuseCharacters, requireInteger } from "../checks.ts";
import { SeqError } from "../error.ts";
import { cutsOf, type Enzyme, fromNotation, isNotation } from "./enzyme.ts";
import { CUTTING_TWICE, REBASE } from "./rebase.ts";

const entriesOf = (table: string): string[] => table.trim().split(/\s+/);

/** Every enzyme on sale whose cuts are known, and all that cut twice, in order of name. The facts are REBASE's. */
export const builtInEnzymes: () => readonly Enzyme[] = /* @__PURE__ */ once(() => {
  const enzymes: Enzyme[] = entriesOf(REBASE).flatMap((entry) => {
    const [site, top, bottom, ...names] = entry.split(",");
    return names.map((name) => Object.freeze({ name, site, topCut: Number(top), bottomCut: Number(bottom) }));
  });
  for (const [name, written] of entriesOf(CUTTING_TWICE).map((entry) => entry.split("="))) {
    enzymes.push(fromNotation(written, name));
  }
  return Object.freeze(enzymes.sort((a, b) => (a.name < b.name ? -1 : 1)));
});

// Biopython writes the hyphen in a name as an underscore.
const keyOf = (name: string): string => name.toLowerCase().replaceAll("_", "-");
const byKey = /* @__PURE__ */ once(() => new Map(builtInEnzymes().map((each) => [keyOf(each.name), each])));

/** What a supplier adds to the name of an improved enzyme that cuts alike, as in EcoRI-HF and BsaI-HFv2. */
const PRODUCT_SUFFIX = /[- ]?(hf|hf[®™]?[- ]?v\d|v\d)?[®™]?$/;

/**
 * The built-in enzyme of this name, in any letter case, or the enzyme that REBASE's notation describes.
 * @throws SeqError `unknown-name`, with near matches; `bad-argument` for faulty notation.
 * @example [enzyme("EcoRI-HF"), enzyme("G^AATTC"), enzyme("GGTCTC(1/5)")]
 */
export function enzyme(name: string): Enzyme {
  if (isNotation(name)) return toEnzyme(fromNotation(name));
  const key = keyOf(name);
  const found = byKey().get(key) ?? byKey().get(key.replace(PRODUCT_SUFFIX, ""));
  if (found) return found;
  const near = nearMatches(name);
  const advice = near.length > 0 ? `Did you mean ${near.join(", ")}?` : "Give its site and cuts instead.";
  throw new SeqError("unknown-name", `There is no built-in enzyme ${quote(name)}. ${advice}`);
}

/** The names that share the most letter pairs with `name`, once digits and `l` are read as Roman numerals. */
function nearMatches(name: string): string[] {
  const pairsOf = (text: string): string[] => {
    const plain = `^${keyOf(text)
      .replace(/[1-3]$/, (digit) => "i".repeat(Number(digit)))
      .replaceAll("l", "i")}$`;
    return Array.from(plain.slice(1), (letter, i) => plain[i] + letter);
  };
  const wanted = pairsOf(name.slice(0, 30));
  const likeness = (other: string): number => {
    const unmatched = pairsOf(other);
    const size = unmatched.length + wanted.length;
    const shared = wanted.filter((pair) => unmatched.includes(pair) && unmatched.splice(unmatched.indexOf(pair), 1));
    return (2 * shared.length) / size;
  };
  return builtInEnzymes()
    .map((each) => ({ name: each.name, score: likeness(each.name) }))
    .filter(({ score }) => score >= 0.5)
    .sort((a, b) => b.score - a.score)
    .slice(0, 3)
    .map((each) => each.name);
}

const MAX_REACH = 1000;

export function toEnzyme(given: string | Enzyme): Enzyme {
  if (typeof given === "string") return enzyme(given);
  requireInteger(`The length of the site of ${quote(given.name)}`, given.site.length, 1, MAX_REACH, "bad-argument");
  refuseCharacters(given.site, /[^ACGTURYSWKMBDHVN]/i, `an IUPAC letter, in the site of ${quote(given.name)}`);
  for (const cut of cutsOf(given).flatMap(({ topCut, bottomCut }) => [topCut, bottomCut])) {
    requireInteger(`A cut of ${quote(given.name)}`, cut, -MAX_REACH, MAX_REACH, "bad-argument");
  }
  return given;
}
