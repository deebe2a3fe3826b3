import { BaseSet } from "../codes/base-set.ts";
import { reverseComplement } from "../record/complement.ts";
import { cutsOf, type Enzyme } from "./enzyme.ts";

/** One enzyme's cut: the top strand breaks before index `top`, and the bottom before `top + stagger`. */
export interface SiteCut {
  readonly top: number;
  readonly stagger: number;
  readonly enzyme: string;
}

/** The cuts at every site of `enzyme` on either strand. On a circle, `top` is wrapped into the sequence. */
export function* siteCuts(residues: string, enzyme: Enzyme, circular: boolean): Generator<SiteCut> {
  const { name, site } = enzyme;
  const n = residues.length;
  if (n === 0) return;
  const text = circular ? around(residues, 0, n + site.length - 1) : residues;
  const forward = pattern(site);
  const backward = pattern(reverseComplement(site));
  for (const { topCut, bottomCut } of cutsOf(enzyme)) {
    const stagger = bottomCut - topCut;
    const strands: [string, number][] = [[forward, topCut]];
    if (backward !== forward || site.length - bottomCut !== topCut) strands.push([backward, site.length - bottomCut]);
    for (const [source, offset] of strands) {
      const search = new RegExp(source, "gi");
      for (let found = search.exec(text); found; found = search.exec(text)) {
        // Sites may overlap.
        search.lastIndex = found.index + 1;
        const top = found.index + offset;
        if (circular) yield { top: ((top % n) + n) % n, stagger, enzyme: name };
        else if (Math.min(top, top + stagger) > 0 && Math.max(top, top + stagger) < n)
          yield { top, stagger, enzyme: name };
      }
    }
  }
}

/** A letter matches when the site allows all its bases. Foreign characters count as N, and gaps match nothing. */
function pattern(site: string): string {
  const allowedBy = (allowed: BaseSet): string =>
    allowed === BaseSet.N
      ? "[^.-]"
      : `[${[..."ACGTURYSWKMBDHV"].filter((letter) => (BaseSet.parse(letter) & ~allowed) === 0).join("")}]`;
  return Array.from(BaseSet.encode(site), allowedBy).join("");
}

/** `length` letters of a circular sequence, from any `start`. */
export function around(residues: string, start: number, length: number): string {
  const n = residues.length;
  const from = ((start % n) + n) % n;
  let text = residues.slice(from, from + length);
  while (text.length < length) text += residues.slice(0, length - text.length);
  return text;
}
