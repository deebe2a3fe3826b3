// A visitor's program shares the worker that draws the charts, and could send any markup in place of one. So only
// shapes and text reach the page.

const SVG = "http://www.w3.org/2000/svg";
const TAGS = new Set(["svg", "g", "path", "rect", "text", "title"]);
const ATTRIBUTES =
  /^(x|y|d|width|height|viewBox|transform|role|aria-label|opacity|paint-order|shape-rendering|text-anchor|(fill|stroke|font)(-[a-z]+)?)$/;

function copyOf(node: Node): (Element | string)[] {
  if (node instanceof Text) return [node.data];
  if (!(node instanceof Element) || !TAGS.has(node.localName)) return [];
  const copy = document.createElementNS(SVG, node.localName);
  for (const { name, value } of node.attributes) if (ATTRIBUTES.test(name)) copy.setAttribute(name, value);
  for (const child of node.childNodes) copy.append(...copyOf(child));
  return [copy];
}

export const pictureOf = (svg: string): Element | string =>
  copyOf(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement)[0] ?? "";
