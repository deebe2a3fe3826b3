import { HEADER } from "../wasm/heap.ts";
import type { Frame } from "./stencil.ts";

/** The fixed addresses that a kernel and its driver share. */
export interface Header {
  readonly zero: number;
  readonly one: number;
  /** The goal's value so far, in each lane. */
  readonly goal: number;
  readonly constants: number;
  readonly behind: number;
  /** For each lookup: its row addresses, how many entries to transpose, its vectors, and its columns' offsets. */
  readonly lookups: number;
  readonly bytes: number;
}

export function headerOf(frame: Frame, constantCount: number, lookupCount: number): Header {
  const constants = HEADER + 48;
  const behind = constants + 16 * constantCount;
  const lookups = behind + 16 * frame.behind.length;
  return {
    zero: HEADER,
    one: HEADER + 16,
    goal: HEADER + 32,
    constants,
    behind,
    lookups,
    bytes: lookups + 16 * lookupCount - HEADER,
  };
}
