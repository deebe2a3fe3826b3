/** Thrown by a stage of the compiler that cannot take a problem. The planner catches it and tries the next path. */
class Unfit {
  constructor(readonly reason: string) {}
}

export function unfit(reason: string): never {
  throw new Unfit(reason);
}

/** What `make` gives, or the reason why it could not. */
export function orReason<T>(make: () => T): T | string {
  try {
    return make();
  } catch (error) {
    if (error instanceof Unfit) return error.reason;
    throw error;
  }
}
