// Scores such as 9.7 and 0.3 are solved as 97 and 3: sums and ties are then exact, and fit narrow lanes.

const MOST_SCALED = 2 ** 31;

/** The least q for which `value` is the double nearest some p / q, from the convergents of its continued fraction. */
function denominatorOf(value: number): number {
  let [before, q] = [0, 1];
  for (let rest = Math.abs(value); q <= MOST_SCALED && Math.round(value * q) / q !== value; ) {
    rest = 1 / (rest % 1);
    [before, q] = [q, Math.floor(rest) * q + before];
  }
  return q;
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The least factor that makes every value whole, if there is a modest one. */
export function commonDenominator(values: Iterable<number>): number | undefined {
  let scale = 1;
  let largest = 1;
  for (const value of values) {
    const q = denominatorOf(value);
    if (!(q <= MOST_SCALED)) return undefined;
    scale *= q / gcd(scale, q);
    largest = Math.max(largest, Math.abs(value));
    if (scale > 1 && scale * largest > MOST_SCALED) return undefined;
  }
  return scale;
}
