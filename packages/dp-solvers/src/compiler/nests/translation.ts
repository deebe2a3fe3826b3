// The translations of a problem's rules, and the programs made of them. They are cached by the rules' source and by the
// shape of their data, so that many problems with one rule pay once.
import type { Definition } from "@subproblem/dp-core";
import { cached } from "../../runtime/generate.ts";
import { rewritten } from "../source/build.ts";
import { DataShape, sourceOf } from "../source/data.ts";
import type { Node, Type } from "../source/nodes.ts";
import { variable } from "../source/nodes.ts";
import { translate } from "../source/translate.ts";
import { orUnfit, Unfit, unfit } from "../unfit.ts";
import type { Carrier } from "./carrier.ts";
import { BOOLEANS } from "./carrier.ts";
import type { Geometry } from "./geometry.ts";
import type { Nest } from "./nest.ts";

/** What the rules are translated for. */
export interface Setting {
  readonly carrier: Carrier;
  readonly names: readonly string[];
  /** One for each table. */
  readonly geometries: readonly Geometry[];
}

/** The types of what a rule gives on its several paths. */
function resultsOf(rule: Node): Set<Type> {
  const types = new Set<Type>();
  const results = new Set([rule]);
  for (const { op, args, type } of results) {
    if (op !== "cond" && op !== "block") types.add(type);
    else for (const arg of args.slice(op === "cond" ? 1 : -1)) results.add(arg);
  }
  return types;
}

export class Translation {
  readonly carrier: Carrier;
  /** Absent if there is none, or if it cannot be translated and so is called. */
  readonly answer: Node | undefined;
  readonly #rules: readonly Node[];
  readonly #indices: readonly (readonly Node[])[];
  readonly #made = new Map<string, unknown>();

  constructor({ rules, answer }: Definition, { carrier, names, geometries }: Setting, shape: DataShape) {
    this.#indices = geometries.map(({ levels }) => levels.map(() => variable("whole")));
    const arities = geometries.map(({ levels }) => levels.length);
    const read = (code: unknown, index: readonly Node[], { kind }: Carrier): Node =>
      translate(
        sourceOf(code),
        index,
        { entry: kind === "numberValues" ? "number" : kind === "booleanValues" ? "boolean" : "term", names, arities },
        shape,
      );
    const all = (taken: Carrier): Node[] => rules.map((rule, table) => read(rule, this.#indices[table], taken));
    this.carrier = carrier;
    this.#rules = all(carrier);
    if (carrier.kind === "numberValues" && this.#rules[0].type !== "number" && this.#rules[0].type !== "whole") {
      const asBooleans = all(BOOLEANS);
      const types = resultsOf(asBooleans[0]);
      // `open[i] && …` may give whatever the data holds, which is then likely to be a boolean.
      if (types.has("boolean") && !types.has("number") && !types.has("whole"))
        [this.carrier, this.#rules] = [BOOLEANS, asBooleans];
    }
    const translated = answer && orUnfit(() => read(answer, [], this.carrier));
    this.answer = translated instanceof Unfit ? undefined : translated;
  }

  /** The rule of a table, in the variables of a nest. */
  ruleOver(table: number, { index }: Nest): Node {
    return rewritten(this.#rules[table], (node, before) => index[this.#indices[table].indexOf(before)] ?? node);
  }

  /** Remembers something that is made of this translation. */
  once<T>(key: string, make: () => T): T {
    if (!this.#made.has(key)) this.#made.set(key, make());
    return this.#made.get(key) as T;
  }
}

interface Variant {
  readonly key: string;
  readonly shape: DataShape;
  readonly outcome: Translation | Unfit;
}

/** What is known of the rules with one source. */
export class Source {
  /** An estimate of the calls of these rules that have been asked for so far. */
  work = 0;
  readonly mayLoop: boolean;
  readonly #variants: Variant[] = [];

  constructor(readonly text: string) {
    this.mayLoop = /\b(?:sum|sumOver|timesOver|for|while|some|every|reduce|map)\b|[^.]\b(?:min|max)\b/.test(text);
  }

  /** Gives the translation with the values of its inputs. */
  translate(definition: Definition, setting: Setting): { translation: Translation; data: readonly unknown[] } {
    const { carrier, names, geometries } = setting;
    let key = `${carrier.key} ${names.length > 0 ? JSON.stringify(names) : ""}`;
    for (const { levels } of geometries) for (const level of [...levels, undefined]) key += level?.kind ?? ";";
    for (const { key: own, shape, outcome } of this.#variants) {
      const data = own === key ? shape.valuesIn(definition.data) : undefined;
      if (data && outcome instanceof Unfit) throw outcome;
      if (data) return { translation: outcome as Translation, data };
    }
    const shape = new DataShape(definition.data);
    const outcome = orUnfit(() => new Translation(definition, setting, shape));
    shape.release();
    if (this.#variants.unshift({ key, shape, outcome }) > MOST_VARIANTS) this.#variants.pop();
    if (outcome instanceof Unfit) throw outcome;
    return {
      translation: outcome,
      data: shape.valuesIn(definition.data) ?? unfit("a field of its data throws, or changes as it is read"),
    };
  }
}

const MOST_VARIANTS = 16;
let last: Source | undefined;

export function sourceFor({ rules, answer }: Definition): Source {
  const text =
    rules.length === 1 && !answer
      ? sourceOf(rules[0])
      : JSON.stringify([...rules, answer].map((code) => code && sourceOf(code)));
  if (last?.text !== text) last = cached(`source ${text}`, () => new Source(text));
  return last;
}
