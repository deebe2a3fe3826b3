// The labels along the top and the left of a picture's area.
import { label, ticksBetween } from "../labels.ts";
import type { Ruler } from "../survey/plane.ts";
import type { Block } from "./blocks.ts";
import { FAINT, moved, stroke, svg, text, widest, widthOf } from "./elements.ts";

/** A ruler whose numbers may start elsewhere than at 0. */
export interface Axis extends Ruler {
  readonly first?: number;
}

const LINE = 13;

/** The labels of one side: how far they stand out, how far they overhang its end, and their markup. */
function sideOf(axis: Axis, length: number, isTop: boolean): { depth: number; overhang: number; markup: string } {
  const { title, size, first = 0, name, letter } = axis;
  const pitch = length / size;
  const parts: string[] = [];
  let [depth, overhang] = [6, 0];

  function addRow(places: readonly number[], words: readonly string[], style: { bold?: boolean; fill?: string }): void {
    const width = widest(words);
    if (width === 0) return;
    const room = places.length > 1 ? pitch * (places[1] - places[0]) : length;
    const turned = isTop && width > room;
    for (const [k, place] of places.entries()) {
      const along = (place + 0.5) * pitch;
      if (!words[k]) continue;
      if (!isTop) parts.push(text(-depth, along, words[k], { ...style, anchor: "end" }));
      else if (turned) parts.push(text(along, -depth, words[k], { ...style, turned }));
      else parts.push(text(along, -depth - LINE / 2 + 1, words[k], { ...style, anchor: "middle" }));
      overhang = Math.max(overhang, along + (isTop && !turned ? width : LINE) / 2 - length);
    }
    depth += isTop && !turned ? LINE : width + 5;
  }

  const hasLetters = letter !== undefined && pitch >= 10;
  if (hasLetters) {
    const places = Array.from({ length: size }, (_, place) => place);
    const letters = places.map((place) => label(letter(place), 14));
    addRow(places, letters, { bold: true });
  }
  const room =
    isTop && !name ? widthOf(String(first + size - 1)) + (pitch < 10 ? 24 : 4) : pitch < 10 ? 2 * LINE : LINE - 1;
  const numbers = ticksBetween(first, first + size - 1, room / pitch);
  const places = numbers.map((number) => number - first);
  const words = numbers.map((number) => label(name ? name(number - first) : String(number), 32));
  addRow(places, words, name ? {} : { fill: FAINT });
  if (!hasLetters && places.length < size) {
    const tick = (along: number): string => (isTop ? svg`M${along} 0v-4` : svg`M0 ${along}h-4`);
    parts.push(stroke(places.map((place) => tick((place + 0.5) * pitch)).join(""), FAINT));
  }
  if (title) {
    const shown = label(title, 48);
    const turned = !isTop && shown.length > 1;
    const extent = isTop || turned ? widthOf(shown) : LINE;
    const [along, out] = [Math.max(length, extent) / 2, -depth - LINE / 2 - 2];
    parts.push(text(isTop ? along : out, isTop ? out : along, shown, { anchor: "middle", fill: FAINT, turned }));
    depth += LINE + 3;
    overhang = Math.max(overhang, extent - length);
  }
  return { depth, overhang, markup: parts.join("") };
}

/** Labels an area, in which place `k` of an axis is the `k`th of equal strips. `below` is room for what hangs under it. */
export function withAxes(area: Block, rows: Axis, columns: Axis, below = 0): Block {
  const [left, top] = [sideOf(rows, area.height, false), sideOf(columns, area.width, true)];
  return {
    width: left.depth + area.width + top.overhang,
    height: top.depth + area.height + Math.max(below, left.overhang),
    markup: moved(left.depth, top.depth, area.markup, left.markup, top.markup),
  };
}
