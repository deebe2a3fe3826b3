import { type Budget as PublicBudget, SubproblemError } from "@subproblem/dp-core";

export const DEFAULT_MEMORY_LIMIT: number = 2 ** 30;

function showBytes(bytes: number): string {
  const units = ["bytes", "KiB", "MiB", "GiB", "TiB"];
  const power = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log2(bytes) / 10)));
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${units[power]}`;
}

/** Counts the bytes that one run or one query has claimed. */
export class Budget implements PublicBudget {
  used = 0;

  constructor(
    public limit: number,
    private readonly subject: () => string,
  ) {}

  fits(bytes: number): boolean {
    return this.used + bytes <= this.limit;
  }

  require(bytes: number): void {
    if (!this.fits(bytes)) throw this.refusal(bytes);
  }

  /** The error for a claim that does not fit. */
  refusal(bytes: number): SubproblemError {
    const [needed, limit] = [showBytes(this.used + bytes), showBytes(this.limit)];
    const excess = needed === limit ? "more than" : `at least ${needed}, over`;
    return new SubproblemError(
      "memory-limit",
      `${this.subject()} needs ${excess} the memory limit of ${limit}. Raise the memory limit, or make the problem smaller.`,
    );
  }

  reserve(bytes: number): void {
    this.require(bytes);
    this.used += bytes;
  }

  allocate<Table>(bytes: number, make: () => Table): Table {
    this.reserve(bytes);
    try {
      return make();
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      const message = `${this.subject()} needs a table of ${showBytes(bytes)}, more than this machine gives. Make the problem smaller.`;
      throw new SubproblemError("memory-limit", message, { cause });
    }
  }

  fresh(subject = this.subject): Budget {
    return new Budget(this.limit, subject);
  }
}
