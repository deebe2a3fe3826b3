import { gzipSync } from "node:zlib";
import fc from "fast-check";

/** One text, as people save it. */
export const savedForms: Record<string, (text: string) => string | Uint8Array> = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n \n")}`,
  tabs: (text) => text.replace(/ {2,}/g, "\t"),
  "no last line end": (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
};

/** Any bytes, or `text` with a few stretches replaced. */
export function damaged(text: string) {
  const junk = fc.oneof(
    fc.string({ maxLength: 4 }),
    fc.constantFrom("\n", "*", "//\n", "-", "1e999", "null", "[", "0"),
  );
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), junk), { minLength: 1, maxLength: 3 });
  const edited = edits.map((list) =>
    list.reduce((t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut), text),
  );
  return fc.oneof(
    { weight: 4, arbitrary: edited.map((each): Uint8Array => Buffer.from(each)) },
    { weight: 1, arbitrary: fc.uint8Array() },
  );
}

export function* inChunks(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
