// A* (Hart, Nilsson and Raphael 1968). A state is opened again if a better path reaches it, so the bound need not be
// consistent.
import { Heap } from "mnemonist";
import { beamPass } from "./beam-pass.ts";
import type { Path } from "./path.ts";
import type { Search } from "./search.ts";

/** Leaves a best solution as the incumbent, if there is any. */
export function aStar<V>(search: Search<V>): void {
  const registry = search.newRegistry();
  const open = new Heap<Path<V>>(search.order);
  let path: Path<V> | undefined = search.start();
  registry.add(path);
  for (; path && search.bounding !== "none" && search.isPromising(path); path = open.pop()) {
    if (path.status === "beaten") continue;
    search.expand(path, registry, open);
    search.requireRoom(registry.size);
  }
  if (search.incumbent) search.auditBound();
  // With no bound every state must be expanded, and best first could expand each of them exponentially often.
  if (search.bounding === "none") beamPass(search, { width: Infinity });
}
