// Generated loops together with their data: the `d` of source.ts.
import type { Algebra, Semiring, Weights } from "@subproblem/dp-core";
import { arithmeticOf, type RuleFunction, validityIn } from "@subproblem/dp-core/internal";
import type { Budget } from "../../runtime/budget.ts";
import { badEntry } from "../../runtime/check-values.ts";
import { cached, generate } from "../../runtime/generate.ts";
import { chosen, RESULT_BYTES, type Results } from "../../systems/grammar/algebra-system.ts";
import { functionOf } from "../../systems/grammar/applier.ts";
import type { Table } from "../../systems/grammar/layout.ts";
import type { NormalForm } from "../../systems/grammar/normal-form.ts";
import type { Production } from "../../systems/grammar/production.ts";
import { isToken, type Tape } from "../../systems/grammar/tape.ts";
import type { TapeMatcher } from "../../systems/grammar/tape-matcher.ts";
import { isConstant, type Weigher, weigherOf } from "../../systems/grammar/weigher.ts";
import { failedOnTokens, orUnfit, ruleOf, Unfit } from "../unfit.ts";
import { sourceOf } from "./source.ts";
import type { Style, Weighing } from "./steps.ts";

/** V8 will not optimise a longer function. */
export const MOST_RULES = 400;

type Pass = "inside" | "outside" | "uses";
type Generated = (data: Loops) => number;

/** What is worked out once for an algebra. */
interface Prepared {
  readonly form: NormalForm;
  readonly weighing: readonly Weighing[] | undefined;
  readonly functions: readonly (RuleFunction | undefined)[];
  readonly isValid: ((value: unknown) => boolean) | undefined;
  inside?: Generated;
}

const prepared = /* @__PURE__ */ new WeakMap<Algebra["meaning"], Prepared>();
const generated = /* @__PURE__ */ new WeakMap<NormalForm, Map<string, Generated>>();
const NOTHING: readonly never[] = [];

function weighingOf(weights: Weights, production: Production): Weighing {
  if (!production.rule || !(weights.meaning.weights.has(production.rule.name) || weights.semiring.label)) return "one";
  return weights.semiring.label ? "weigher" : isConstant(weights, production) ? "constant" : "call";
}

function prepare(algebra: Algebra, form: NormalForm): Prepared {
  const { meaning } = algebra;
  const known = prepared.get(meaning);
  if (known?.form === form) return known;
  const weighs = meaning.kind === "weights";
  const made = {
    form,
    weighing: weighs ? form.productions.map((production) => weighingOf(algebra as Weights, production)) : undefined,
    functions: form.productions.map(
      ({ rule }) => rule && (weighs ? meaning.weights.get(rule.name)?.of : functionOf(meaning, rule)),
    ),
    isValid: weighs ? validityIn(meaning.semiring) : undefined,
  };
  prepared.set(meaning, made);
  return made;
}

function generatedFor(form: NormalForm, style: Style): Generated {
  const key = Object.values(style)
    .map((part) => part?.name ?? part)
    .join(" ");
  const known = generated.get(form) ?? new Map<string, Generated>();
  if (!known.has(key)) {
    const source = sourceOf(form, style);
    generated.set(
      form,
      known.set(
        key,
        cached(source, () => generate<Generated>(["d"], source)),
      ),
    );
  }
  return known.get(key) as Generated;
}

export class Loops {
  readonly zero: unknown;
  readonly one: unknown;
  readonly names: readonly string[];
  readonly productions: readonly Production[];
  readonly layout: readonly Table[];
  readonly tapes: readonly Tape[];
  readonly isValid: Prepared["isValid"];
  readonly isToken = isToken;
  /** The entries between reports. A prime keeps the entry that is sampled out of step with the rows. */
  readonly burst = 251;
  /** For each production its function, or the weight itself if that is constant. */
  readonly functions: readonly unknown[];
  /** A slot's place in its table is masked by this, which makes a ring of a table that is too short. */
  masks: readonly number[] = NOTHING;
  /** The outside tables, the goal's value, and each production's visitor. */
  around: readonly Float64Array[] = NOTHING;
  total: unknown;
  visitors: readonly (RuleFunction | undefined)[] = NOTHING;
  readonly #prepared: Prepared;
  #weigher: Weigher<unknown> | undefined;

  constructor(
    { form, numbering, tapes }: TapeMatcher,
    /** The run's own, which notes lost products. */
    readonly semiring: Semiring<unknown> | undefined,
    private readonly algebra: Algebra,
    private readonly budget: Budget,
    readonly tables: readonly ArrayLike<unknown>[],
    /** Told now and then of how many entries are done, with the last as a sample. */
    readonly tick: (count: number, head: number, entry: unknown) => void,
  ) {
    this.#prepared = prepare(algebra, form);
    const { weighing, functions, isValid } = this.#prepared;
    this.zero = this.semiring?.zero;
    this.one = this.semiring?.one;
    this.names = form.names;
    this.productions = form.productions;
    this.layout = numbering.tables;
    this.tapes = tapes;
    this.isValid = isValid;
    this.functions = functions.map((of, id) => {
      if (weighing?.[id] !== "constant") return of;
      const terminals = form.productions[id].sources.map((source) =>
        source.kind === "constant" ? source.value : undefined,
      );
      try {
        const weight = of?.(...terminals);
        return isValid?.(weight) ? weight : this.weigh(form.productions[id], terminals);
      } catch (cause) {
        return this.failed(id, cause);
      }
    });
  }

  /** Gives the number of entries done since the last tick. */
  fill(): number {
    return this.#run("inside");
  }

  /** A pass for a query. No other engine can take over now, so a failure of the user's function is thrown as it is. */
  replay(pass: Pass): void {
    const outcome = orUnfit(() => this.#run(pass));
    if (outcome instanceof Unfit) throw outcome.cause;
  }

  #run(pass: Pass): number {
    const { form, weighing } = this.#prepared;
    const generate = (): Generated => {
      if (!weighing || !this.semiring) return generatedFor(form, { pass: "algebra" });
      return generatedFor(form, {
        pass,
        arithmetic: arithmeticOf(this.semiring),
        weighing,
        wanted: this.visitors.map(Boolean),
      });
    };
    if (pass !== "inside") return generate()(this);
    this.#prepared.inside ??= generate();
    return this.#prepared.inside(this);
  }

  weigh(production: Production, terminals: readonly unknown[]): unknown {
    this.#weigher ??= weigherOf(this.algebra as Weights);
    return this.#weigher(production, terminals);
  }

  require(results: number): void {
    this.budget.require(results * RESULT_BYTES);
  }

  choose(candidates: unknown[], head: number, bounds: readonly number[]): Results {
    try {
      return chosen(this.algebra, candidates, () => [this.names[head], ...bounds]);
    } catch (cause) {
      failedOnTokens(`the choice at "${this.names[head]}"`, cause);
    }
  }

  refuse(value: unknown, head: number, bounds: readonly number[]): never {
    const cause = badEntry(this.semiring as Semiring<unknown>, value, [this.names[head], ...bounds]);
    if (cause.code !== "bad-value") throw cause;
    failedOnTokens(`a rule of "${this.names[head]}"`, cause);
  }

  /** Generated code hands over what a production's own functions threw, and nothing else. */
  failed(id: number, cause: unknown): never {
    failedOnTokens(ruleOf(this.productions[id]), cause);
  }
}
