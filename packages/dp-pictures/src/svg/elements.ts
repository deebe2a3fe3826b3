// SVG as text. It has no scripts, styles, ids or links, so it can be put in any page, under any policy.
import { label } from "../labels.ts";

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const INK = "#1f2933";
export const FAINT = "#66727f";
export const RULE = "#cbd2d9";
export const ACCENT = "#e8590c";
export const FONT_SIZE = 11;

const LONGEST = 200;
const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** Joins numbers into path data or a transform: svg`M${x} ${y}`. */
export const svg = (parts: TemplateStringsArray, ...numbers: number[]): string =>
  String.raw({ raw: parts }, ...numbers.map(rounded));

/** `children` are markup. Users' text gets in only through `text` and `tooltip`. */
export function element(tag: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? "" : ` ${name}="${typeof value === "number" ? rounded(value) : escaped(value)}"`,
  );
  return `<${tag}${written.join("")}${children.length > 0 ? `>${children.join("")}</${tag}>` : "/>"}`;
}

export const tooltip = (content: string): string => element("title", {}, escaped(label(content, LONGEST)));

export interface TextStyle {
  readonly anchor?: "middle" | "end";
  readonly size?: number;
  readonly fill?: string;
  readonly bold?: boolean;
  /** Reads upwards. */
  readonly turned?: boolean;
  /** The colour of an outline that lifts the text off lines behind it. */
  readonly halo?: string;
}

/** One line of text whose middle is at the height `y`. */
export function text(x: number, y: number, content: string, style: TextStyle = {}): string {
  const { anchor, size, fill, bold, turned, halo } = style;
  const attributes = {
    x,
    y: y + 0.35 * (size ?? FONT_SIZE),
    fill,
    "text-anchor": anchor,
    "font-size": size,
    "font-weight": bold ? "bold" : undefined,
    transform: turned ? svg`rotate(-90 ${x} ${y})` : undefined,
    ...(halo && { stroke: halo, "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" }),
  };
  return element("text", attributes, escaped(label(content, LONGEST)));
}

/** A generous guess, as the font is the viewer's. */
export function widthOf(content: string, size = FONT_SIZE): number {
  const emsOf = (letter: string): number =>
    /[ .,:;'|()[\]fijlrt-]/.test(letter)
      ? 0.39
      : /[a-ln-vx-z\d]/.test(letter)
        ? 0.63
        : /[A-LN-VX-Z_]/.test(letter)
          ? 0.74
          : 1;
  return size * [...label(content, LONGEST)].reduce((all, letter) => all + emsOf(letter), 0);
}

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, each) => Math.max(most, widthOf(each)), 0);

export const stroke = (path: string, colour: string, width = 1, more: Attributes = {}): string =>
  path && element("path", { d: path, fill: "none", stroke: colour, "stroke-width": width, ...more });

export const moved = (x: number, y: number, ...children: string[]): string =>
  element("g", { transform: svg`translate(${x} ${y})` }, ...children);
