export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const pictureOf = (svg: string): Element =>
  new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;

const TOKENS =
  /(\/\/.*|\/\*[\s\S]*?\*\/)|("(?:\\.|[^"\\\n])*"|`[^`]*`)|\b(const|export|for|from(?= ")|function|if|import|interface|new|readonly|return|type|typeof)\b|\b(\d[\d.]*)\b/g;
const KINDS = ["comment", "string", "keyword", "number"];

export function highlighted(source: string): (Node | string)[] {
  // `split` gives the text between tokens, and then each group of the token that follows.
  return source.split(TOKENS).flatMap((part, k) => {
    const className = KINDS[(k % (KINDS.length + 1)) - 1];
    return !part ? [] : className ? make("span", { className }, part) : part;
  });
}
