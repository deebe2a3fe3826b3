// Computes the parts of a translated weight that depend on one tape only, such as `x.toLowerCase()`, once for each token.
import type { RuleFunction } from "@subproblem/dp-core/internal";
import { cached, canGenerate, generate } from "../../runtime/generate.ts";
import type { Production } from "../../systems/grammar/production.ts";
import { Writer } from "../nests/writer.ts";
import { sourceOf } from "../source/data.ts";
import type { Node } from "../source/nodes.ts";
import { isLiteral, nodesIn, SMALL, variable } from "../source/nodes.ts";
import { translateFunction } from "../source/translate.ts";
import { failedOnTokens, orUnfit, ruleOf, Unfit, unfit } from "../unfit.ts";
import type { Text } from "./classes.ts";
import { ONE_TOKEN, SINGLE } from "./classes.ts";
import type { Side, TokenValues } from "./formula.ts";
import type { Pattern, Place } from "./pattern.ts";

type Evaluate = (terminals: readonly unknown[]) => unknown;

/** A function of the user's as a node over one variable for each terminal. */
interface Translated {
  readonly root: Node;
  readonly variables: readonly Node[];
  readonly evaluators: Map<Node, Evaluate>;
}

class FeatureWriter extends Writer {
  protected special(): string {
    unfit("it has a loop that takes a minimum or a maximum");
  }
}

function translated(source: string, count: number): Translated {
  const variables = Array.from({ length: count }, () => variable("any"));
  const root = translateFunction(source, variables);
  if (root.size > SMALL) unfit("it is too long");
  // Reading a field of nothing fails when it is tried on each token. Any other failure would be lost.
  if (nodesIn(root, "require").some(({ args: [test] }) => test.value !== "present")) unfit("it may throw");
  return { root, variables, evaluators: new Map() };
}

function evaluatorOf(node: Node, variables: readonly Node[]): Evaluate {
  const [outside] = nodesIn(node, "input");
  if (outside) unfit(`it reads \`${outside.value}\` from outside, other than as a constant that it picks`);
  if (isLiteral(node)) return () => node.value;
  if (node.op === "variable") return (terminals) => terminals[variables.indexOf(node)];
  if (!canGenerate()) unfit("generating code is forbidden here");
  const writer = new FeatureWriter();
  writer.line(`return ${writer.value(node)};`);
  const run = {
    isList: Array.isArray,
    memberOf: (object: unknown[] | undefined, key: number): unknown => object?.[key],
  };
  return generate<(own: typeof run) => Evaluate>(
    ["run"],
    `return ([${variables.map(({ id }) => id)}]) => { ${writer.source} };`,
  )(run);
}

/** A weight or a filter, applied to some inputs. */
export class Features {
  readonly root: Node;
  readonly #code: Translated;

  /** @throws Unfit */
  constructor(
    code: RuleFunction,
    private readonly pattern: Pattern,
    private readonly texts: readonly [Text, Text],
  ) {
    const [source, count] = [sourceOf(code), pattern.terminals.length];
    const outcome = cached(`weight ${count} ${source}`, () => orUnfit(() => translated(source, count)));
    if (outcome instanceof Unfit) throw outcome;
    this.#code = outcome;
    this.root = outcome.root;
  }

  #placesOf({ free }: Node): (Place & { readonly kind: "char" | "position" })[] {
    return this.pattern.terminals.flatMap((each, k) =>
      "run" in each && free.includes(this.#code.variables[k]) ? [each] : [],
    );
  }

  sidesOf(node: Node): Side[] {
    return [...new Set(this.#placesOf(node).map(({ run }) => run))];
  }

  /** The node must depend on no other side. */
  valuesOf(node: Node, side: Side): TokenValues<unknown> {
    const { pattern } = this;
    const { variables, evaluators } = this.#code;
    const text = this.texts[side];
    const places = this.#placesOf(node);
    // Single tokens have far fewer classes than runs of them do.
    const token = places.length === 1 && places[0].kind === "char" ? places[0] : undefined;
    const classes = places.length === 0 ? SINGLE : text.classesOf(token ? ONE_TOKEN : pattern.runs[side]);
    const offset = token?.offset ?? 0;
    const evaluate = evaluators.get(node) ?? evaluatorOf(node, variables);
    evaluators.set(node, evaluate);
    const terminalsAt = (start: number): unknown[] =>
      pattern.terminals.map((each) => {
        if ("value" in each) return each.value;
        return each.kind === "position" ? start + each.offset : text.letterAt(start + each.offset);
      });
    try {
      return { side, classes, offset, values: classes.examples.map((place) => evaluate(terminalsAt(place - offset))) };
    } catch (cause) {
      failedOnTokens(ruleOf(pattern.production as Production), cause instanceof Error ? cause : undefined);
    }
  }
}
