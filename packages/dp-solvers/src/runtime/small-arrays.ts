// A typed array with a buffer of its own takes longer to make than a small problem takes to solve.

const SLAB = 2 ** 13;
let slab: ArrayBuffer | undefined;
let used = SLAB;

/** Zeros. Short arrays are cut from a shared slab, which is never reused. */
export function doubles(length: number): Float64Array {
  if (length > SLAB / 4) return new Float64Array(length);
  if (!slab || used + length > SLAB) [slab, used] = [new ArrayBuffer(8 * SLAB), 0];
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
