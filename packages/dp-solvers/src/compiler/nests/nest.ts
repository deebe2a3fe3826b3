// A geometry as nodes. Its sizes are inputs, so generated code depends only on the kinds of its levels.
import { binary, math } from "../source/build.ts";
import { atMost, below, difference, linear, sumOf } from "../source/linear.ts";
import type { Node } from "../source/nodes.ts";
import { input, intern, literal, variable } from "../source/nodes.ts";
import type { Level, Shear } from "./geometry.ts";
import { indexAt, positionOf } from "./geometry.ts";

const addNodes = (a: Node, b: Node, sign: 1 | -1): Node =>
  linear([
    [a, 1],
    [b, sign],
  ]);
const product = (a: Node, b: Node): Node => math("imul", [a, b]);

export class Nest {
  /** One for each level. */
  readonly variables: readonly Node[];
  readonly index: readonly Node[];
  readonly #shear: Shear;
  readonly #levels: readonly { kind: string; extent: Node; from: Node; to: Node }[];
  readonly #width: Node;
  readonly #mask = input("mask", "whole");

  /** `number` says which of the run's geometries it is. */
  constructor(shear: Shear, kinds: readonly Level["kind"][], number: number) {
    const own = (field: string, type: Node["type"]): Node => input(`geometries[${number}].${field}`, type);
    this.#shear = shear;
    this.#width = own("width", "whole");
    this.#levels = kinds.map((kind, k) => ({
      kind,
      extent: own(`levels[${k}].extent`, "whole"),
      from: own(`levels[${k}].from`, "any"),
      to: own(`levels[${k}].to`, "any"),
    }));
    this.variables = kinds.map(() => variable("whole"));
    this.index = indexAt(shear, this.variables, addNodes);
  }

  get innermost(): Node {
    return this.variables[this.variables.length - 1];
  }

  positionOf(index: readonly Node[]): readonly Node[] {
    return positionOf(this.#shear, index, addNodes);
  }

  rangeOf(level: number, position: readonly Node[]): [from: Node, to: Node] {
    const { kind, extent, from, to } = this.#levels[level];
    const outer = position[level - 1];
    const entry = (array: Node): Node => intern("entry", [array, outer], undefined, "whole");
    if (kind === "rows") return [entry(from), entry(to)];
    return [kind === "upper" ? outer : literal(0), kind === "shrinking" ? difference(extent, outer) : extent];
  }

  /** The tests of whether a position is in the space. */
  boundsOf(position: readonly Node[]): Node[] {
    return position.flatMap((at, level) => {
      const [from, to] = this.rangeOf(level, position);
      return [atMost(from, at), below(at, to)];
    });
  }

  /** Each wave holds that wave of all `tables`. In a ring, only the last waves are kept. */
  addressOf(position: readonly Node[], table: number, tables: number, isRing: boolean): Node {
    const wave = isRing ? binary("&", position[0], this.#mask) : position[0];
    const start = linear([[wave, tables]], table);
    if (position.length === 1) return start;
    let place: Node | undefined;
    for (let level = 1; level < position.length; level++) {
      const { kind, extent } = this.#levels[level];
      const own = kind === "rows" ? difference(position[level], this.rangeOf(level, position)[0]) : position[level];
      place = place ? sumOf(product(place, extent), own) : own;
    }
    return sumOf(product(start, this.#width), place as Node);
  }
}
