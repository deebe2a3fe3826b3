// Lays out the parts of a picture.
import { label } from "../labels.ts";
import { element, FAINT, FONT_SIZE, INK, moved, type TextStyle, text, tooltip, widthOf } from "./elements.ts";

/** Markup within a box whose top left corner is the origin. */
export interface Block {
  readonly width: number;
  readonly height: number;
  readonly markup: string;
}

const MARGIN = 18;

/** Puts blocks side by side, and starts a new line after `width`. */
export function flow(blocks: readonly Block[], width: number, gap: number, lineGap = gap): Block {
  let [x, y, right, bottom] = [0, 0, 0, 0];
  const parts = blocks.map((block, k) => {
    if (k > 0 && x + block.width > width) [x, y] = [0, bottom + lineGap];
    const markup = moved(x, y, block.markup);
    [right, bottom] = [Math.max(right, x + block.width), Math.max(bottom, y + block.height)];
    x += block.width + gap;
    return markup;
  });
  return { width: right, height: bottom, markup: parts.join("\n") };
}

export const stack = (blocks: readonly Block[], gap: number): Block =>
  flow(
    blocks.filter(({ height }) => height > 0),
    -1,
    gap,
  );

export function caption(content: string, style: TextStyle = { fill: FAINT }): Block {
  const { size = FONT_SIZE, bold } = style;
  const shown = label(content, 110);
  return {
    width: widthOf(shown, size) * (bold ? 1.1 : 1),
    height: size + 2,
    markup: text(0, size / 2 + 1, shown, style),
  };
}

/** A whole SVG document: a title over blocks. */
export function figure(title: string, blocks: readonly Block[]): string {
  const body = stack([...(title ? [caption(label(title, 80), { size: 14, bold: true })] : []), ...blocks], 14);
  const [width, height] = [body.width, body.height].map((side) => Math.ceil(side) + 2 * MARGIN);
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": FONT_SIZE,
    fill: INK,
  };
  const paper = element("rect", { width, height, fill: "#fff" });
  return `${element("svg", attributes, tooltip(title), paper, moved(MARGIN, MARGIN, body.markup))}\n`;
}
