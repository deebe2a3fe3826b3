import {
  cellRecurrence,
  char,
  counting,
  empty,
  grammar,
  grid,
  maxPlus,
  minPlus,
  none,
  recurrence,
  rule,
  tapes,
  weights,
} from "@subproblem/dp-core";

export const fib = recurrence(counting, grid(91), ({ f, plus, one }, i) => (i < 2 ? one : plus(f(i - 1), f(i - 2))));

export const edit = (a: string, b: string) =>
  recurrence(minPlus, grid(a.length + 1, b.length + 1), ({ f, plus, times, constant }, i, j) =>
    i === 0 || j === 0
      ? constant(i + j)
      : plus(
          times(f(i - 1, j - 1), constant(a[i - 1] === b[j - 1] ? 0 : 1)),
          times(f(i - 1, j), constant(1)),
          times(f(i, j - 1), constant(1)),
        ),
  );

/** `n` choices between a head and a tail. */
export const tosses = (semiring, n: number, head: (i: number) => unknown, tail = head) =>
  recurrence(semiring, grid(n + 1), ({ f, plus, times, constant, label, one }, i) =>
    i === 0 ? one : times(f(i - 1), plus(label("H", constant(head(i))), label("T", constant(tail(i))))),
  );

/** The same, keyed by the last toss. */
export const tossCells = (semiring, n: number, head: unknown, tail: unknown) =>
  cellRecurrence(semiring, grid(n + 1), ({ item, cell, getCell, times, constant, one }, i) =>
    i === 0
      ? item("start", one)
      : getCell([i - 1], (_, before) =>
          cell([item("H", times(before, constant(head))), item("T", times(before, constant(tail)))]),
        ),
  );

export const nw = grammar("A", {
  A: [
    rule("pair", "A", tapes(char, char)),
    rule("delete", "A", tapes(char, none)),
    rule("insert", "A", tapes(none, char)),
    rule("nil", empty),
  ],
});

export const score = weights(nw, maxPlus, { pair: (a, b) => (a === b ? 1 : -2), delete: () => -1, insert: () => -1 });
