import { type Code, type FunctionBuilder, type Local, shuffle } from "./encode.ts";
import type { Lanes } from "./lanes.ts";

/** Transposes a square of lanes by interleaving its halves once for each bit of its side. */
export function transposed(
  builder: FunctionBuilder,
  { count, bytes }: Lanes,
  rows: readonly Code[],
): { code: Code; vectors: Local[] } {
  let vectors = rows.map(() => builder.local("v128"));
  const code = vectors.map((vector, k) => vector.set(rows[k]));
  for (let side = 1; side < count; side *= 2) {
    const before = vectors;
    vectors = rows.map(() => builder.local("v128"));
    for (const [k, vector] of vectors.entries()) {
      const pick = (byte: number): number => {
        const element = Math.floor(byte / bytes);
        return 16 * (element % 2) + 8 * (k % 2) + bytes * (element >> 1) + (byte % bytes);
      };
      code.push(vector.set(shuffle(before[k >> 1].get, before[(k >> 1) + count / 2].get, pick)));
    }
  }
  return { code, vectors };
}
