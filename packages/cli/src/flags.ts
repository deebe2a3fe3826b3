// Strict parsers for commander's options, and checks that every flag given takes effect.
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "./errors.ts";

/** Inclusive bounds. */
export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

/**
 * Parses a finite decimal number, which may be negative or have an exponent.
 * @example command.option("--gap-open <cost>", "cost of a gap's first letter", decimal({ min: 0 }))
 */
export const decimal = (bounds: Bounds = {}): ((text: string) => number) =>
  numberParser("a number", /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i, Number.isFinite, bounds);

/** Parses a whole number. */
export const integer = (bounds: Bounds = {}): ((text: string) => number) =>
  numberParser("a whole number", /^[+-]?\d+$/, Number.isSafeInteger, bounds);

function numberParser(kind: string, shape: RegExp, fits: (value: number) => boolean, { min, max }: Bounds) {
  return (text: string): number => {
    const value = Number(text) + 0; // Adding zero turns -0 into 0.
    if (shape.test(text) && fits(value) && value >= (min ?? value) && value <= (max ?? value)) return value;
    const limits = [min !== undefined && ` at least ${min}`, max !== undefined && ` at most ${max}`].filter(Boolean);
    throw new InvalidArgumentError(`Give ${kind}${limits.length > 0 ? "," : ""}${limits.join(" and")}.`);
  };
}

/** Parses a size such as `500M`, `1.5GiB` or `4096` into bytes. K, M, G and T are powers of 1024. */
export function byteSize(text: string): number {
  const [, amount, unit = ""] = /^(\d+\.?\d*|\.\d+) ?(?:([KMGT])(?:i?B)?|B)?$/i.exec(text) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** ["", "K", "M", "G", "T"].indexOf(unit.toUpperCase()));
  if (Number.isSafeInteger(bytes) && bytes > 0) return bytes;
  throw new InvalidArgumentError("Give a size such as 500M or 2G.");
}

/** `--memory-limit`, which bounds `what`. */
export const memoryLimitOption = (what = "a sequence's tables"): Option =>
  new Option("--memory-limit <size>", `most memory for ${what}, such as 4G (default: 1G)`).argParser(byteSize);

/**
 * An option that takes one of `choices`. The first is the default.
 * @example command.addOption(choice("--format <format>", "output format", ["text", "json", "tsv"]))
 */
export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices).default(choices[0]);

/** Whether the user typed `flag` (such as `"--gap-open"`), as opposed to getting its default. */
export function isGiven(command: Command, flag: string): boolean {
  const option = command.options.find(({ long }) => long === flag);
  if (!option) throw new Error(`${command.name()} has no flag ${flag}`);
  return command.getOptionValueSource(option.attributeName()) === "cli";
}

/**
 * Refuses those of `flags` that the user typed, as they cannot take effect.
 * @example if (scoreOnly) refuseFlags(command, ["--top"], "with --score-only") // --top has no effect with --score-only
 */
export function refuseFlags(command: Command, flags: readonly string[], circumstance: string): void {
  const flag = flags.find((each) => isGiven(command, each));
  if (flag) throw new UsageError(`${flag} has no effect ${circumstance}`);
}
