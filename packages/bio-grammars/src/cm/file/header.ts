import { MOST_STATES } from "../model.ts";
import { integerAt, type Line, refuse, scoresAt } from "./lines.ts";

const TAGS = ["NAME", "ACC", "ACCESSION", "STATES", "NODES", "CLEN", "NULL"];

/** A number that the header promises of the body. */
export interface Count {
  readonly value: number;
  readonly line: Line;
}

export interface Header {
  readonly name: string;
  readonly accession: string | undefined;
  readonly background: readonly number[];
  readonly states: Count;
  readonly nodes: Count;
  readonly columns: Count | undefined;
}

/** Keeps the header lines that matter. */
export class HeaderReader {
  readonly #lines = new Map<string, Line>();

  add(tag: string, line: Line): void {
    if (!TAGS.includes(tag)) return;
    if (line.words.length < 2) refuse(line, `${tag} has no value.`);
    const before = this.#lines.get(tag);
    if (before && textOf(before) !== textOf(line)) refuse(line, `${tag} contradicts line ${before.line}.`);
    this.#lines.set(tag, line);
  }

  finish(closing: Line): Header {
    const required = (tag: string): Line => this.#lines.get(tag) ?? refuse(closing, `The header has no ${tag} line.`);
    const name = textOf(required("NAME"));
    const accession = this.#lines.get("ACC") ?? this.#lines.get("ACCESSION");
    const states = countOf(required("STATES"));
    if (states.value > MOST_STATES) refuse(states.line, `A model may have ${MOST_STATES} states at most.`, "too-large");
    return {
      name,
      accession: accession && textOf(accession),
      background: backgroundOf(required("NULL")),
      states,
      nodes: countOf(required("NODES")),
      columns: this.#lines.has("CLEN") ? countOf(required("CLEN")) : undefined,
    };
  }
}

const textOf = ({ words }: Line): string => words.slice(1).join(" ");

const countOf = (line: Line): Count => ({ value: integerAt(line, 1, line.words[0]), line });

function backgroundOf(line: Line): number[] {
  if (line.words.length !== 5) refuse(line, `NULL needs 4 scores, and has ${line.words.length - 1}.`);
  const scores = scoresAt(line, 1, 4);
  if (scores.every((score) => score === -Infinity)) refuse(line, "NULL rules out every base.");
  return scores;
}
