// Cuts the source of a function into tokens. A `/` is always taken for a division: a regular expression can only start
// where an operand is due, and the parser declines it there.
import { unfit } from "../unfit.ts";

export interface Token {
  /** A `template` is the text up to a `${`, and a `template end` the text up to the closing backtick. */
  readonly kind: "name" | "literal" | "sign" | "template" | "template end" | "end";
  readonly text: string;
  readonly value?: string | number;
  readonly startsLine: boolean;
}

const SPACE = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
const NAME = /(?:[\w$]|[^\s -~])+/y;
const NUMBER = /0[xob][\da-f_]+|(?:(?:0|[1-9][\d_]*)(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?[\d_]+)?/iy;
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/y;
const TEMPLATE = /[`}]((?:[^`\\$\r]|\\.|\$(?!\{))*)(`|\$\{)/y;
const SIGN = /\.\.\.|=>|\?\.(?!\d)|[=!]==?|\+\+|--|(?:>>>|<<|>>|\*\*|&&|\|\||\?\?|[-+*/%&|^<>])=?|[{}()[\];,?:.~!=]/y;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(.))/g;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v" };

/** Gives up on a rule because of a construct, which completes "the rule uses …". */
export function unsupported(construct: string): never {
  unfit(`the rule uses ${construct}`, "Write it without, or move that part into a function and pass it in `data`.");
}

const unescaped = (text: string): string =>
  text.replace(ESCAPE, (_, byte, unit, point, letter) => {
    if (letter === undefined) return String.fromCodePoint(Number.parseInt(byte ?? unit ?? point, 16));
    return /\d/.test(letter) ? unsupported("an octal escape") : (ESCAPED[letter] ?? letter);
  });

export function tokensOf(source: string): Token[] {
  // Outside a module, this starts a comment.
  if (source.includes("<!--")) unsupported("`<!--`");
  const tokens: Token[] = [];
  /** For each open brace, whether it is that of a template. */
  const braces: boolean[] = [];
  let at = 0;
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  }

  function next(): Omit<Token, "startsLine"> {
    const first = source[at];
    if (first === "`" || (first === "}" && braces.pop())) {
      const [text, content, close] = take(TEMPLATE) ?? unsupported("a template with unusual line breaks");
      if (close !== "`") braces.push(true);
      return { kind: close === "`" ? "template end" : "template", text, value: unescaped(content) };
    }
    if (first === "{") braces.push(false);
    const number = take(NUMBER)?.[0];
    if (number && take(NAME)) unsupported("a bigint or an octal number");
    if (number) return { kind: "literal", text: number, value: Number(number.replaceAll("_", "")) };
    const string = take(STRING)?.[0];
    if (string) return { kind: "literal", text: string, value: unescaped(string.slice(1, -1)) };
    const sign = take(SIGN)?.[0];
    if (sign) return { kind: "sign", text: sign };
    return { kind: "name", text: take(NAME)?.[0] ?? unsupported(`\`${first}\``) };
  }

  while (true) {
    const space = take(SPACE)?.[0];
    const startsLine = !!space && LINE_BREAK.test(space);
    if (at === source.length) return [...tokens, { kind: "end", text: "", startsLine }];
    const { kind, text, value } = next();
    tokens.push({ kind, text, value, startsLine });
  }
}
