import fc from "fast-check";
import { expect } from "vitest";
import { attempt, readSequences, SeqError } from "../src/index.ts";

/** The typed error that `work` must throw. */
export function refusal(work) {
  const result = attempt(work);
  const errorOf = ({ error }) => {
    expect(error).toBeInstanceOf(SeqError);
    return error;
  };
  return result instanceof Promise ? result.then(errorOf) : errorOf(result);
}

export const codeOf = (work) => refusal(work).code;

export const textOver = (letters, constraints = {}) => fc.string({ unit: fc.constantFrom(...letters), ...constraints });

/** Chunks of the given sizes in turn, through one reused buffer, as some sources give them. */
export function* inChunks(bytes, sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const chunk = bytes.subarray(at, at + sizes[turn % sizes.length]);
    buffer.fill(0).set(chunk);
    yield buffer.subarray(0, chunk.length);
    at += chunk.length;
  }
}

/** What a reader yields, and then how it is refused. Any other exception fails the test. */
export async function outcome(items) {
  const all = [];
  const { error } = await attempt(async () => {
    for await (const item of items) all.push(item);
  });
  return { all, error: error && { ...error, message: error.message } };
}

export async function read(source, options?) {
  const { all, error } = await outcome(readSequences(source, options));
  expect(error).toBeUndefined();
  return all;
}

export const pairs = async (source, options?) =>
  (await read(source, options)).map((each) => [each.header, each.residues]);
export const fault = async (source, options?) => (await outcome(readSequences(source, options))).error;
