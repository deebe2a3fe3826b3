// Judges whether a schedule's lines, or its folds, can run in vectors.
import { replaced } from "../source/build.ts";
import type { Combiner, Node } from "../source/nodes.ts";
import { dependsOn, nodesIn, variable } from "../source/nodes.ts";
import { Unfit } from "../unfit.ts";
import { inPieces, typicalBranch } from "./branches.ts";
import type { Carrier } from "./carrier.ts";
import { isDiscrete, mayBeWhole } from "./carrier.ts";
import { lowerInOrder } from "./lower.ts";
import { turnOf } from "./operands.ts";
import type { Schedule } from "./programs.ts";
import { isShort } from "./sliding.ts";
import type { Operand, Vectorised } from "./vectors.ts";
import { fitsIntegers } from "./vectors.ts";

export interface Fit {
  readonly allowsIntegers: boolean;
  readonly hasFolds: boolean;
  readonly gathers: boolean;
}

export const WAITS: Unfit = /* @__PURE__ */ new Unfit("each cell reads the ones before it in its row");
const NO_VECTOR_FORM: Unfit = /* @__PURE__ */ new Unfit(
  "its semiring has no vector form",
  "The built-in semirings of numbers have one, and so has `boolean`.",
);
const hasVectorForm = ({ kind }: Carrier): boolean => kind !== "called";

const branchOf = (rule: Node, along: Node, carrier: Carrier, wave?: Node): Vectorised | Unfit =>
  typicalBranch(inPieces(rule, along), along, carrier, wave, (fold) =>
    fold.op === "window"
      ? inPieces(replaced(fold.args[3], fold.args[0], along), along)
      : turnOf(fold, variable("whole"), along),
  );

/** Only the innermost of some nested folds runs in vectors. `cell` has the variables of the nest. */
export function foldBranch(
  k: Node,
  term: Node,
  combiner: Combiner,
  carrier: Carrier,
  cell: readonly Node[],
): Vectorised | Unfit {
  if (combiner === "times") return new Unfit("it multiplies over a list");
  if (combiner === "orderedSum") return new Unfit("its loop must add in order", "Write it with `sum`, which need not.");
  if (combiner !== "plus" && isDiscrete(carrier)) return new Unfit("its loop is over numbers, and its table is not");
  if (nodesIn(term, "fold", "window").length > 0) return new Unfit("its sums are nested");
  const branch = branchOf(term, k, carrier);
  // Copying a list for the vectors takes longer than reading it once does.
  const servesOneCell = (operand: Operand): boolean =>
    operand.kind === "stream" && cell.every((each) => dependsOn(operand.list, each));
  return !(branch instanceof Unfit) && branch.operands.some(servesOneCell)
    ? new Unfit("each cell sums over a list of its own, which loops read sooner")
    : branch;
}

export function fitOfLines({ nest, order, rules, carrier, seesSign }: Schedule): Fit | Unfit {
  if (!hasVectorForm(carrier)) return NO_VECTOR_FORM;
  if (order.lines === "entangled") return WAITS;
  const branches = rules.map((rule, table) =>
    branchOf(
      lowerInOrder(rule, carrier, nest, order, { table, byLines: true }),
      nest.innermost,
      carrier,
      nest.variables[0],
    ),
  );
  const good = branches.filter((branch): branch is Vectorised => !(branch instanceof Unfit));
  if (good.length < branches.length) return branches.find((branch) => branch instanceof Unfit) as Unfit;
  // Along a chain, the bound on the scores grows with every cell, and would soon pass what integers hold.
  const mayBeExact = mayBeWhole(carrier) && !seesSign && order.lines === "free";
  const has = (kind: Operand["kind"]): boolean =>
    good.some(({ operands }) => operands.some((each) => each.kind === kind));
  // A product of two entries, or a window of them, multiplies the bound with every wave, so it is seldom worth a try.
  const isLinear = (rule: Node): boolean => nodesIn(rule, "fold").every((fold) => nodesIn(fold, "read").length <= 1);
  return {
    allowsIntegers:
      isDiscrete(carrier) ||
      (mayBeExact && rules.every(isLinear) && !has("stack") && good.every((branch) => fitsIntegers(branch, carrier))),
    hasFolds: has("fold") || has("stack"),
    gathers: has("gathered"),
  };
}

export function fitOfFolds({ nest, order, rules, carrier }: Schedule): Fit | Unfit | undefined {
  const folds = rules.flatMap((rule, table) =>
    nodesIn(lowerInOrder(rule, carrier, nest, order, { table, byLines: false }), "fold"),
  );
  const branches = folds
    .filter((fold) => !isShort(fold))
    .map(({ args: [k, , , term], value }) => foldBranch(k, term, value as Combiner, carrier, nest.variables));
  if (branches.length === 0) return undefined;
  if (!hasVectorForm(carrier)) return NO_VECTOR_FORM;
  return branches.every((branch) => branch instanceof Unfit)
    ? (branches.at(-1) as Unfit)
    : { allowsIntegers: isDiscrete(carrier), hasFolds: true, gathers: false };
}
