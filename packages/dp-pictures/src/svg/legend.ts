import { label } from "../labels.ts";
import type { Scale } from "../scale.ts";
import type { Block } from "./blocks.ts";
import { element, stroke, text, widthOf } from "./elements.ts";

/** From pale green to deep blue. Lightness falls all the way, so it reads in grey too. */
const RAMP = [
  [226, 244, 230],
  [150, 213, 200],
  [72, 165, 196],
  [38, 102, 172],
  [24, 48, 112],
];
const SHADES = 48;
const HEIGHT = 12;

export function shade(share: number): string {
  const along = (Math.round(share * SHADES) / SHADES) * (RAMP.length - 1);
  const stop = Math.min(Math.floor(along), RAMP.length - 2);
  const channels = RAMP[stop].map((from, k) => Math.round(from + (RAMP[stop + 1][k] - from) * (along - stop)));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

function keyed(markup: string, width: number, name: string): Block {
  const shown = label(name, 40);
  return { width: width + 6 + widthOf(shown), height: HEIGHT, markup: markup + text(width + 6, HEIGHT / 2, shown) };
}

export const swatch = (fill: string, name: string): Block =>
  keyed(element("rect", { width: HEIGHT, height: HEIGHT, fill, stroke: "#0002" }), HEIGHT, name);

export const lineKey = (colour: string, name: string): Block => keyed(stroke("M0 6h20", colour, 2.5), 20, name);

/** `name` says what the colours measure. */
export function colourBar({ ends: [low, high] = ["", ""], isLogarithmic }: Scale, name = ""): Block {
  const unit = [name, isLogarithmic ? "(log scale)" : ""].filter(Boolean).join(" ");
  if (low === high) return swatch(shade(0.5), `${low} ${unit}`);
  const left = widthOf(low) + 6;
  const bar = Array.from({ length: 25 }, (_, k) =>
    element("rect", { x: left + 5 * k, width: k < 24 ? 6 : 5, height: HEIGHT, fill: shade(k / 24) }),
  );
  return keyed(text(left - 6, HEIGHT / 2, low, { anchor: "end" }) + bar.join(""), left + 125, `${high} ${unit}`);
}
