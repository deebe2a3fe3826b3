import type { RuleForm } from "../systems/grammar/matcher.ts";

/**
 * Why an engine cannot take a problem. It is thrown while planning or during a run, and it is the only thing that makes
 * the compiler step down to the next engine. Any other exception is a fault, and reaches the caller.
 */
export class Unfit {
  /**
   * @param because completes "It does not run in SIMD, because …", and names the rule in the way.
   * @param advice is a sentence on what the user can change, where there is anything.
   * @param cause is what the user's own function threw.
   */
  constructor(
    readonly because: string,
    readonly advice: string = "",
    readonly cause?: unknown,
  ) {}

  /** Stands for a reason that takes work to find, which is done only if someone reads it. */
  static later(find: () => Unfit): Unfit {
    return new Deferred(find);
  }

  resolved(): Unfit {
    return this;
  }
}

class Deferred extends Unfit {
  constructor(private readonly find: () => Unfit) {
    super("");
  }

  override resolved(): Unfit {
    return this.find();
  }
}

export function unfit(because: string, advice?: string, cause?: unknown): never {
  throw new Unfit(because, advice, cause);
}

/** What `make` gives, or the reason why it could not. */
export function orUnfit<T>(make: () => T): T | Unfit {
  try {
    return make();
  } catch (error) {
    if (error instanceof Unfit) return error;
    throw error;
  }
}

/** A production as its author knows it. */
export const ruleOf = ({ rule }: Pick<RuleForm, "rule">): string =>
  rule ? `rule "${rule.name}"` : "an alternative without a name";

/**
 * Whole tables also try a rule on tokens that no derivation gives it, such as a codon out of frame. A failure there is
 * no fault of the problem's, so an engine that calls the rule only where it is needed gets its turn.
 */
export function failedOnTokens(what: string, cause: unknown): never {
  unfit(`${what} failed on some of the tokens that occur`, "Make it return the semiring's zero for those.", cause);
}
