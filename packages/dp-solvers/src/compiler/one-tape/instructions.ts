// The program that the row kernel interprets. It is made of quads, which are four 32-bit words each.
//
//   program     | count of instructions, 0, 0, 0 |  and then the instructions
//   sum         | head | operand | operand | …
//   split       | head | tables | sizes |
//
//   head        | shape, bytes in a row, bank, offset |          where the result goes
//   operand     | bank, offset, weight (up to two words) |       with a constant weight
//               | bank, offset, table, offset of classes |       with a weight that is looked up
//   tables      | left table, right table, 0, 0 |
//   sizes       | least left, greatest left, least right, greatest right |

export const QUAD_WORDS = 4;
export const QUAD_BYTES = 16;

/** The place of each word in its quad. An address takes two words: a bank, and an offset from it. */
export const HEAD = { shape: 0, rowBytes: 1, out: 2 } as const;
export const OPERAND = { source: 0, weight: 2, table: 2, classes: 3 } as const;
/** The same for a split, counted from its head. */
export const SPLIT_WORDS = { leftTable: 4, rightTable: 5, leftMin: 8, leftMax: 9, rightMin: 10, rightMax: 11 } as const;
export const SPLIT_QUADS = 3;

/**
 * A sum's shape has a letter for the weight of each operand. It ends in `PARTIAL` if another instruction adds to it, or
 * in `FACTOR` if the last operand is only a weight, which multiplies the sum.
 */
export const [ONE, CONSTANT, TABLE, PARTIAL, FACTOR, SPLIT] = ["1", "c", "t", "+", "*", "split"];
/** As many operands as leave their addresses and weights in registers. */
export const MOST_OPERANDS = 6;
/** Stands for a size with no bound, and leaves room to subtract a stage from it. */
export const UNBOUNDED: number = 2 ** 30;

/** The most that a program can take: a split for each unknown, and an instruction of its own for each summand. */
export const programBytes = (unknowns: number, summands: number): number =>
  QUAD_BYTES * (1 + SPLIT_QUADS * unknowns + 2 * summands);
