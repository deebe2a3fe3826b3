// A* on a map. bestFirst() calls the rule only on the squares that might lie on a shortest route.
// Make the bound 0 to see Dijkstra's algorithm spread in every direction.
import { grid, minPlus, type Recurrence, recurrence, type SearchHints } from "subproblem";

type Square = [row: number, column: number];

const MOVES = [
  ["→", 0, 1],
  ["↓", 1, 0],
  ["←", 0, -1],
  ["↑", -1, 0],
] as const;

/** The fewest steps from one square to another, round the walls (#). Labels are the moves. */
export function route(
  map: readonly string[],
  start: Square,
  [endRow, endColumn]: Square,
): { problem: Recurrence<number, Square>; hints: SearchHints<Square, number> } {
  // f(row, column) is the steps that remain.
  const problem = recurrence(
    minPlus,
    grid(map.length, map[0].length),
    ({ f, sumOver, times, constant, label, zero, one }, row, column) => {
      if (row === endRow && column === endColumn) return one;
      return sumOver(MOVES, ([arrow, down, right]) => {
        const isOpen = (map[row + down]?.[column + right] ?? "#") !== "#";
        return isOpen ? times(label(arrow, constant(1)), f(row + down, column + right)) : zero;
      });
    },
    { goal: start },
  );
  // No route is shorter than the one that meets no wall.
  const bound = (row: number, column: number): number => Math.abs(row - endRow) + Math.abs(column - endColumn);
  return { problem, hints: { bound } };
}
