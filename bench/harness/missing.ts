/** A peer or an input that is not on this machine. It is reported, and unlike any other error does not fail the run. */
export class Missing extends Error {
  constructor(what: string, remedy: string) {
    super(`${what} is missing: ${remedy}`);
  }
}
