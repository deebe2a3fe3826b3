import { inspect } from "./inspect.ts";

/** A loop that prints without end must not flood the page, which has to stay able to stop it. */
const MOST_LINES = 1000;
const MOST_CHARACTERS = 100_000;

/** Passes on what a program prints, up to a limit. */
export class Output {
  #lines = 0;
  #characters = 0;
  #isFull = false;
  #isMuted = false;

  constructor(private readonly onLine: (line: string) => void) {
    console.log = console.info = console.warn = console.error = console.debug = (...values) => this.#print(values);
  }

  /** The page's own queries call a program's functions again, and what they print then is not the program's output. */
  muted(work: () => void): void {
    this.#isMuted = true;
    try {
      work();
    } finally {
      this.#isMuted = false;
    }
  }

  #print(values: readonly unknown[]): void {
    if (this.#isFull || this.#isMuted) return;
    const line = values.map((value) => inspect(value)).join(" ");
    this.onLine(line.slice(0, MOST_CHARACTERS - this.#characters));
    this.#characters += line.length;
    this.#isFull = ++this.#lines >= MOST_LINES || this.#characters >= MOST_CHARACTERS;
    if (this.#isFull) this.onLine("The rest of the output is left out.");
  }
}
