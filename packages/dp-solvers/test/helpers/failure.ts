import { SubproblemError } from "@subproblem/dp-core";
import { expect } from "vitest";

/** The library's error that `work` throws. */
export function failure(work: () => unknown): SubproblemError {
  try {
    work();
  } catch (error) {
    if (error instanceof SubproblemError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown.");
}

/** Checks an error's code, and that its message holds each of `parts`. */
export function expectFailure(work: () => unknown, code: string, ...parts: string[]): SubproblemError {
  const error = failure(work);
  expect(error.code, error.message).toBe(code);
  for (const part of parts) expect(error.message).toContain(part);
  return error;
}
