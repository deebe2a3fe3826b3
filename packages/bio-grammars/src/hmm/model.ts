import { ModelError } from "../errors.ts";

/** Probabilities that sum to 1, one for each state or each symbol. */
export type HmmRow = readonly number[];

/** A discrete hidden Markov model with no end state. The numbers are probabilities, and each row sums to 1. */
export interface HiddenMarkovModel {
  readonly states: readonly string[];
  readonly symbols: readonly string[];
  /** By state. */
  readonly start: HmmRow;
  /** `transitions[from][to]`. */
  readonly transitions: readonly HmmRow[];
  /** `emissions[state][symbol]`. */
  readonly emissions: readonly HmmRow[];
}

export const FORMAT_VERSION = 1;

/** Lets through rows that were rounded to six decimals, such as six times 0.166667. */
const SUM_TOLERANCE = 1e-5;
const MOST_STATES = 10_000;
/** Each that is not zero becomes a rule, and a grammar may have 500,000. */
const MOST_TRANSITIONS = 400_000;
const FIELDS = ["states", "symbols", "start", "transitions", "emissions"];

const checked = /* @__PURE__ */ new WeakSet<object>();

function refuse(problem: string): never {
  throw new ModelError("bad-model", problem);
}

/** A value of any size as a short piece of a message. */
export function quoted(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
}

function namesIn(field: string, list: unknown): readonly string[] {
  if (!Array.isArray(list) || list.length === 0) refuse(`"${field}" must be a list of one name or more.`);
  const names = new Set<string>();
  for (const name of list) {
    if (typeof name !== "string" || name === "") refuse(`"${field}" holds ${quoted(name)}. Write a name in quotes.`);
    if (names.has(name)) refuse(`"${field}" holds ${quoted(name)} twice. Give each a name of its own.`);
    names.add(name);
  }
  return Object.freeze([...names]);
}

function listFor(what: string, list: unknown, names: readonly string[], each: string): readonly unknown[] {
  if (Array.isArray(list) && list.length === names.length) return Array.from(list);
  const found = Array.isArray(list) ? `has length ${list.length}` : `is ${quoted(list)}`;
  return refuse(`${what} ${found}. It must be a list of ${names.length}, one for each ${each}.`);
}

function distribution(what: string, list: unknown, names: readonly string[], each: string): HmmRow {
  const row = listFor(what, list, names, each).map((value, k) => {
    if (typeof value === "number" && value >= 0 && value <= 1 + SUM_TOLERANCE) return value;
    return refuse(`${what} has ${quoted(value)} for ${each} ${quoted(names[k])}. Give a number from 0 to 1.`);
  });
  const sum = row.reduce((total, value) => total + value, 0);
  if (Math.abs(sum - 1) > SUM_TOLERANCE) refuse(`${what} sums to ${Number(sum.toPrecision(9))}. Make it sum to 1.`);
  return Object.freeze(row);
}

function checkFields(fields: Readonly<Record<string, unknown>>): void {
  const { formatVersion = 1 } = fields;
  if (typeof formatVersion !== "number") {
    const problem = `"formatVersion" is ${quoted(formatVersion)}, but it must be a number.`;
    throw new ModelError("wrong-format", `${problem} Write ${FORMAT_VERSION}, without quotes.`);
  }
  if (formatVersion !== FORMAT_VERSION) {
    const advice = Number.isInteger(formatVersion) && formatVersion > 1 ? "Upgrade subproblem" : "Correct it";
    const problem = `"formatVersion" is ${quoted(formatVersion)}, and this release reads version ${FORMAT_VERSION}.`;
    throw new ModelError("wrong-format", `${problem} ${advice}.`);
  }
  const missing = FIELDS.find((field) => fields[field] === undefined);
  if (missing) refuse(`The model has no "${missing}". It needs ${FIELDS.join(", ")}.`);
  // Other fields are the user's notes, but to pass over this one would change the answers.
  if (fields.end !== undefined) refuse('The model has "end", but a path may end in any state. Remove it.');
}

/** Of those that are not zero. */
export function transitionCount({ transitions }: HiddenMarkovModel): number {
  let count = 0;
  for (const row of transitions) for (const probability of row) if (probability > 0) count++;
  return count;
}

function checkTransitionCount(model: HiddenMarkovModel): void {
  const count = transitionCount(model);
  if (count <= MOST_TRANSITIONS) return;
  const problem = `The model has ${count} transitions that are not zero. The limit is ${MOST_TRANSITIONS}.`;
  throw new ModelError("too-large", `${problem} Use fewer states, or set the least likely transitions to 0.`);
}

/**
 * Checks a model, such as parsed JSON, and gives a frozen copy. Every function takes a plain object too, but compiles
 * it anew on each call; what it learns about a frozen copy, it keeps.
 * @throws ModelError `bad-model`, naming the row at fault; `wrong-format` for an unknown `formatVersion`; `too-large`.
 */
export function hiddenMarkovModel(description: unknown): HiddenMarkovModel {
  if (typeof description !== "object" || description === null || Array.isArray(description)) {
    refuse(`A model must be an object with ${FIELDS.join(", ")}, not ${quoted(description)}.`);
  }
  if (checked.has(description)) return description as HiddenMarkovModel;
  const fields = description as Readonly<Record<string, unknown>>;
  checkFields(fields);
  const states = namesIn("states", fields.states);
  if (states.length > MOST_STATES) {
    throw new ModelError("too-large", `The model has ${states.length} states. The limit is ${MOST_STATES}.`);
  }
  const symbols = namesIn("symbols", fields.symbols);
  const matrix = (field: string, columns: readonly string[], each: string): readonly HmmRow[] =>
    Object.freeze(
      listFor(`"${field}"`, fields[field], states, "state").map((row, k) =>
        distribution(`The "${field}" row of state ${quoted(states[k])}`, row, columns, each),
      ),
    );
  const model = Object.freeze({
    states,
    symbols,
    start: distribution('"start"', fields.start, states, "state"),
    transitions: matrix("transitions", states, "state"),
    emissions: matrix("emissions", symbols, "symbol"),
  });
  checkTransitionCount(model);
  checked.add(model);
  return model;
}
