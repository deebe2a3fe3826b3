import { once, refuseCharacters } from "./checks.ts";
import { SeqError } from "./error.ts";

const encoder = /* @__PURE__ */ once(() => new TextEncoder());
const decoder = /* @__PURE__ */ once(() => new TextDecoder("utf-8", { ignoreBOM: true }));
const strictDecoder = /* @__PURE__ */ once(() => new TextDecoder("utf-8", { ignoreBOM: true, fatal: true }));

export const encodeUtf8 = (text: string): Uint8Array => encoder().encode(text);
export const decodeUtf8 = (bytes: Uint8Array): string => decoder().decode(bytes);

const scratch = /* @__PURE__ */ once(() => new Uint8Array(2 ** 16));

/** Bytes to use at once and not keep. Allocating them would cost more than the work on a short read. */
export const temporaryBytes = (length: number): Uint8Array =>
  length <= scratch().length ? scratch().subarray(0, length) : new Uint8Array(length);

/** `text` as {@link temporaryBytes}, if it is ASCII. */
export function temporaryAscii(text: string): Uint8Array | undefined {
  const bytes = temporaryBytes(text.length);
  return encoder().encodeInto(text, bytes).read === text.length ? bytes : undefined;
}

/** One character a code unit. (The platform's "latin1" decoder is really Windows-1252.) */
export function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  const parts: string[] = [];
  for (let at = 0; at < units.length; at += 8192) {
    parts.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + 8192)));
  }
  return parts.join("");
}

/** The text, if the bytes are valid UTF-8. The string shares no storage with them. */
export function decodeIfUtf8(bytes: Uint8Array): string | undefined {
  const text = decodeUtf8(bytes);
  if (!text.includes("\ufffd")) return text;
  try {
    return strictDecoder().decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-8 if the bytes are valid as that, and otherwise Latin-1. */
export const decodeLine = (bytes: Uint8Array): string => decodeIfUtf8(bytes) ?? fromCodeUnits(bytes);

/** The bytes of residues or of a name. A character outside ASCII is refused. */
export function toAscii(text: string): Uint8Array {
  const bytes = encodeUtf8(text);
  if (bytes.length !== text.length) refuseCharacters(text, /\P{ASCII}/u, "ASCII");
  return bytes;
}

/** The text of ASCII bytes. A byte above 127 is refused. */
export function fromAscii(bytes: Uint8Array): string {
  const at = bytes.findIndex((byte) => byte > 127);
  if (at >= 0) throw new SeqError("invalid-character", `Byte ${bytes[at]} at index ${at} is not ASCII.`);
  return decodeUtf8(bytes);
}

/** Bytes that grow in amortised linear time. */
export class ByteBuffer {
  length = 0;
  private bytes = new Uint8Array(64);

  append(more: Uint8Array): void {
    const needed = this.length + more.length;
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(Math.max(needed, 2 * this.bytes.length));
      larger.set(this.view());
      this.bytes = larger;
    }
    this.bytes.set(more, this.length);
    this.length = needed;
  }

  /** Valid until the next change. */
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  dropFirst(count: number): void {
    if (count > 0) this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }

  /** Empties the buffer. What it held is valid until the next change. */
  take(): Uint8Array {
    const held = this.view();
    this.length = 0;
    return held;
  }
}
