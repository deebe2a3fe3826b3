// One pass of beam search: breadth first, keeping the most promising paths of each depth. With no limit on the width it
// is the algorithm of Bellman and Ford, which needs no bound.
import type { Path } from "./path.ts";
import type { Search } from "./search.ts";

/**
 * Gives the most promising of the paths that it had to drop, or nothing if the incumbent is proved to be best.
 * @param mayGoOn is asked before each expansion, with the number so far.
 */
export function beamPass<V>(
  search: Search<V>,
  width: number,
  mayGoOn: (expanded: number) => boolean = () => true,
): Path<V> | undefined {
  // Only the paths that make the beam are remembered beyond their own depth.
  const kept = search.newRegistry();
  let dropped: Path<V> | undefined;
  function drop(path: Path<V>): void {
    if (!dropped || search.order(path, dropped) < 0) dropped = path;
  }

  let expanded = 0;
  for (let candidates = [search.start()]; candidates.length > 0; ) {
    const layer = candidates.filter((path) => path.status === "open");
    if (layer.length > width) layer.sort(search.order);
    candidates = [];
    const rivals = search.newRegistry();
    let room = width;
    for (const path of layer) {
      if (!search.isPromising(path) || kept.beats(path)) continue;
      if (room === 0 || !mayGoOn(expanded)) {
        drop(path);
        if (room === 0) break;
        continue;
      }
      room--;
      expanded++;
      kept.add(path);
      search.expand(path, rivals, candidates);
      search.requireRoom(kept.size + layer.length + rivals.size);
    }
  }
  return dropped && search.isPromising(dropped) ? dropped : undefined;
}
