import { components } from "../../runtime/components.ts";
import { type Equations, ONES } from "./equations.ts";

/** Unknowns that summands connect. A split is given, so a family needs nothing else. */
export interface Families {
  readonly members: readonly (readonly number[])[];
  readonly familyOf: readonly number[];
  readonly placeOf: readonly number[];
  /** The first of an unknown's rows in a checkpoint. */
  readonly rowOf: readonly number[];
}

export function familiesOf({ unknowns, order }: Equations): Families {
  const neighbours = unknowns.map((): number[] => []);
  for (const [unknown, { summands }] of unknowns.entries()) {
    for (const { source } of summands.filter((summand) => summand.source !== ONES)) {
      neighbours[unknown].push(source);
      neighbours[source].push(unknown);
    }
  }
  const groups = components(unknowns.length, (unknown) => neighbours[unknown]);
  const [familyOf, placeOf, rowOf] = [0, 1, 2].map(() => unknowns.map(() => 0));
  for (const [family, group] of groups.entries()) for (const unknown of group) familyOf[unknown] = family;
  const members = groups.map((): number[] => []);
  let rows = 0;
  for (const unknown of order) {
    placeOf[unknown] = members[familyOf[unknown]].push(unknown) - 1;
    rowOf[unknown] = rows;
    rows += unknowns[unknown].depth;
  }
  return { members, familyOf, placeOf, rowOf };
}
