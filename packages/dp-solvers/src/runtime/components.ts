/**
 * The strongly connected components reachable from `roots`, each after all that it reaches (Tarjan 1972). Nodes are
 * the numbers below `count`. The walk keeps its own stack, so depth is no limit.
 */
export function components(
  count: number,
  successors: (node: number) => readonly number[],
  roots?: readonly number[],
): number[][] {
  const DONE = 2 ** 31 - 1;
  const entered = new Int32Array(count);
  const low = new Int32Array(count);
  const open: number[] = [];
  const path: { node: number; next: readonly number[]; at: number }[] = [];
  const found: number[][] = [];
  let clock = 0;

  function enter(node: number): void {
    entered[node] = low[node] = ++clock;
    open.push(node);
    path.push({ node, next: successors(node), at: 0 });
  }

  for (const root of roots ?? entered.keys()) {
    if (entered[root] === 0) enter(root);
    while (path.length > 0) {
      const frame = path[path.length - 1];
      const { node, next } = frame;
      if (frame.at === next.length) {
        path.pop();
        if (low[node] !== entered[node]) continue;
        const component = open.splice(open.lastIndexOf(node)).reverse();
        for (const member of component) low[member] = DONE;
        found.push(component);
      } else if (entered[next[frame.at]] === 0) enter(next[frame.at]);
      else low[node] = Math.min(low[node], low[next[frame.at++]]);
    }
  }
  return found;
}
