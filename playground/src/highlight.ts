import { make } from "./dom.ts";

const TOKENS =
  /(\/\/.*|\/\*[\s\S]*?\*\/)|("(?:\\.|[^"\\\n])*"|`[^`]*`)|\b(await|const|else|export|let|of|while|for|from(?= ")|function|if|import|interface|new|readonly|return|type|typeof)\b|\b(\d[\d.]*)\b/g;
const KINDS = ["comment", "string", "keyword", "number"];

export function highlighted(source: string): (Node | string)[] {
  // `split` gives the text between tokens, and then each group of the token that follows.
  return source.split(TOKENS).flatMap((part, k) => {
    const className = KINDS[(k % (KINDS.length + 1)) - 1];
    return !part ? [] : className ? make("span", { className }, part) : part;
  });
}
