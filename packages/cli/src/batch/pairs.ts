const mostHeldSize = 1 << 25;

/**
 * Each of `outer` with each of `inner`, the inner changing fastest, as the `tasks` of a plan. While the inner items'
 * `sizeOf`, in bytes or so, stays within 32 MB they are read once and held; otherwise they are read for each outer item.
 * @example tasks: pairs(() => sequencesIn(a), () => sequencesIn(b), (record) => record.residues.length)
 */
export function pairs<Outer, Inner>(
  outer: () => Iterable<Outer> | AsyncIterable<Outer>,
  inner: () => Iterable<Inner> | AsyncIterable<Inner>,
  sizeOf: (item: Inner) => number,
): () => AsyncIterable<readonly [Outer, Inner]> {
  const overhead = 200;
  let held: readonly Inner[] | undefined;
  return async function* () {
    for await (const a of outer()) {
      if (held) {
        for (const b of held) yield [a, b];
        continue;
      }
      let seen: Inner[] | undefined = [];
      let size = 0;
      for await (const b of inner()) {
        size += sizeOf(b) + overhead;
        if (size > mostHeldSize) seen = undefined;
        seen?.push(b);
        yield [a, b];
      }
      held = seen;
    }
  };
}

/** Marks the first pair of each outer item, so that it can bear the cost of setting that item up. */
export function markingFirsts<Outer, Inner>(
  tasks: () => AsyncIterable<readonly [Outer, Inner]>,
): () => AsyncIterable<readonly [Outer, Inner, isFirst: boolean]> {
  return async function* () {
    let last: Outer | undefined;
    for await (const [a, b] of tasks()) {
      yield [a, b, a !== last];
      last = a;
    }
  };
}
