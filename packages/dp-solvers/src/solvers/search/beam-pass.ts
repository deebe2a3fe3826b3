// One pass of beam search: breadth first, keeping the most promising paths of each depth. With no limit on the width it
// is the algorithm of Bellman and Ford, which needs no bound.
import type { Path } from "./path.ts";
import type { Search } from "./search.ts";

export interface PassOptions {
  readonly width: number;
  /** Compares a path only with those of its own depth, which saves time and memory, but may go round a cycle. */
  readonly forgets?: boolean;
  /** While there is no incumbent, the pass gives up after this many states. */
  readonly patience?: number;
}

export interface Pass<V> {
  /** The most promising of the paths that had to be dropped. Without one, the incumbent is proved to be best. */
  readonly dropped: Path<V> | undefined;
  /** Whether a path was made needless by a shorter one. */
  readonly usedMemory: boolean;
  readonly gaveUp: boolean;
}

/** A pass that forgets first counts the paths that it still holds when there may be this many. */
const FIRST_CENSUS = 2 ** 16;

/** How many paths some paths of one depth hold on to, themselves included. */
function countAncestors(paths: readonly Path<unknown>[]): number {
  let count = 0;
  for (let layer = new Set(paths); layer.size > 0; ) {
    count += layer.size;
    const parents = new Set<Path<unknown>>();
    for (const { parent } of layer) if (parent) parents.add(parent);
    layer = parents;
  }
  return count;
}

export function beamPass<V>(search: Search<V>, { width, forgets, patience = Infinity }: PassOptions): Pass<V> {
  // Only the paths that make the beam are remembered beyond their own depth.
  const kept = forgets ? undefined : search.newRegistry();
  let dropped: Path<V> | undefined;
  let usedMemory = false;
  let [expanded, held, nextCensus] = [0, 0, FIRST_CENSUS];
  const mayGoOn = (): boolean => expanded < patience || search.incumbent !== undefined;

  for (let candidates = [search.start()]; candidates.length > 0; ) {
    const layer = candidates.filter((path) => path.status === "open");
    if (layer.length > width) layer.sort(search.order);
    if (forgets && held > nextCensus) {
      held = countAncestors(layer);
      nextCensus = 2 * held + FIRST_CENSUS;
    }
    candidates = [];
    const rivals = search.newRegistry();
    let room = width;
    for (const path of layer) {
      if (!search.isPromising(path)) continue;
      if (kept?.beats(path)) usedMemory = true;
      else if (room === 0 || !mayGoOn()) {
        if (!dropped || search.order(path, dropped) < 0) dropped = path;
        if (room === 0) break;
      } else {
        room--;
        expanded++;
        kept?.add(path);
        search.expand(path, rivals, candidates);
        search.requireRoom(++held + layer.length + rivals.size);
      }
    }
  }
  return { dropped: dropped && search.isPromising(dropped) ? dropped : undefined, usedMemory, gaveUp: !mayGoOn() };
}
