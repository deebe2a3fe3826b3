// The location syntax of the INSDC feature table, with its retired forms, by recursive descent.
import { quote } from "../checks.ts";
import { SeqError } from "../error.ts";
import { type FeatureLocation, requireDepth } from "./location.ts";

/**
 * Parses a GenBank location. Whitespace is ignored.
 * @throws SeqError `syntax`, or `too-large` when it nests over 500 deep.
 * @example parseLocation("join(<1..5,complement(9..12))")
 */
export function parseLocation(written: string): FeatureLocation {
  const text = written.replace(/\s+/g, "");
  let at = 0;

  function accept(token: RegExp): string | undefined {
    token.lastIndex = at;
    const found = token.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  function expect(token: RegExp, wanted: string): string {
    const found = accept(token);
    if (found !== undefined) return found;
    const place = at < text.length ? `at ${quote(text.slice(at))}` : "at its end";
    throw new SeqError("syntax", `The location ${quote(written)} needs ${wanted} ${place}.`);
  }

  function closed<T>(inside: T): T {
    expect(/\)/y, '")"');
    return inside;
  }

  function list<T>(item: () => T): T[] {
    const items = [item()];
    while (accept(/,/y)) items.push(item());
    return closed(items);
  }

  const number = (): number => Number(expect(/\d+/y, "a number"));
  const literal = (): string =>
    expect(/"[A-Za-z*.?~-]*"/y, "letters in double quotes")
      .slice(1, -1)
      .toUpperCase();

  function choices(): number[] {
    if (accept(/one-of\(/y)) return list(number);
    const isBracketed = accept(/\(/y);
    const low = number();
    if (!isBracketed) return accept(/\.(?=\d)/y) ? [low, number()] : [low];
    expect(/\./y, '"."');
    return closed([low, number()]);
  }

  function span(): FeatureLocation {
    const startMark = accept(/[<>]/y);
    const starts = choices();
    if (!startMark && starts.length === 1 && accept(/\^/y))
      return { kind: "between", first: starts[0], last: number() };
    const twoBounds = accept(/\.\./y);
    const endMark = twoBounds && accept(/[<>]/y);
    const ends = twoBounds ? choices() : starts;
    return {
      kind: "span",
      first: starts.reduce((a, b) => Math.min(a, b)),
      last: ends.reduce((a, b) => Math.max(a, b)),
      ...((twoBounds ? startMark : startMark === "<") && { partialStart: true }),
      ...((twoBounds ? endMark : startMark === ">") && { partialEnd: true }),
    };
  }

  function location(depth: number): FeatureLocation {
    requireDepth(depth);
    const inner = (): FeatureLocation => Object.freeze(location(depth + 1));
    const kind = accept(/(?:join|order|group|complement|replace)\(/y)?.slice(0, -1);
    if (kind === "join" || kind === "order" || kind === "group") return { kind, parts: Object.freeze(list(inner)) };
    if (kind === "complement") return { kind, location: closed(inner()) };
    if (kind === "replace") {
      const replaces = inner();
      expect(/,/y, '","');
      return { kind: "literal", text: closed(literal()), replaces };
    }
    if (text[at] === '"') return { kind: "literal", text: literal() };
    const name = accept(/[A-Za-z][\w.|-]*:/y)?.slice(0, -1);
    if (name) return { kind: "remote", name, location: inner() };
    expect(/(?=[\d<>(]|one-of\()/y, "a span such as 3..9, or join, order, group, complement or replace");
    return span();
  }

  const parsed = location(0);
  expect(/$/y, '".." or nothing more');
  return Object.freeze(parsed);
}
