// NCBI's FASTA definition lines: `gi|12|ref|NP_1.3| description`, with Ctrl-A between merged entries.
import { splitHeader } from "../record/record.ts";

/** A tag and its fields. An empty field is `null`. */
export type DeflineIdentifier = readonly [tag: string, ...fields: (string | null)[]];

/** What a header says. What it lacks is `null` or empty. */
export interface Defline {
  readonly firstWord: string;
  /** The first tag with its fields, or the leading unknown token, or else the first word. */
  readonly entryId: string;
  readonly identifiers: readonly DeflineIdentifier[];
  readonly gi: string | null;
  readonly accession: string | null;
  /** Every accession in order, without versions. */
  readonly accessions: readonly string[];
  readonly accessionVersion: string | null;
  readonly locus: string | null;
  /** One for each part. */
  readonly descriptions: readonly string[];
}

type Role = "gi" | "versioned" | "accession" | "locus" | "other";

const TAGS: readonly (readonly [tags: readonly string[], fields: readonly Role[]])[] = [
  [["gi"], ["gi"]],
  [
    ["gb", "emb", "dbj", "ref", "gp"],
    ["versioned", "locus"],
  ],
  [
    ["sp", "tr", "pir", "prf", "tpg", "tpe", "tpd"],
    ["accession", "other"],
  ],
  [["oth"], ["accession", "other", "other"]],
  [
    ["pdb", "gnl"],
    ["other", "other"],
  ],
  [["lcl", "bbs", "bbm", "gim"], ["other"]],
  [
    ["pat", "ri"],
    ["other", "other", "other"],
  ],
];

const rolesOf = (tag: string): readonly Role[] | undefined => TAGS.find(([tags]) => tags.includes(tag))?.[1];

interface Part {
  readonly word: string;
  readonly entryId: string;
  readonly identifiers: readonly DeflineIdentifier[];
  readonly description: string;
}

/** Reads the identifiers and descriptions in a header. It never fails. */
export function parseDefline(header: string): Defline {
  const parts = header.split("\x01").map(parsePart);
  const fields = parts.flatMap(fieldsOf);
  const values = (...roles: Role[]): string[] =>
    fields.filter(([role]) => roles.includes(role)).map(([, value]) => value);
  const stem = (accession: string): string => accession.replace(/\.\d+$/, "");
  const accessions = values("versioned", "accession").map(stem);
  const accessionVersion = values("versioned")[0] ?? null;
  return Object.freeze({
    firstWord: parts[0].word,
    entryId: parts[0].entryId,
    identifiers: parts.flatMap((part) => part.identifiers),
    gi: values("gi")[0] ?? null,
    accession: accessionVersion === null ? (accessions[0] ?? null) : stem(accessionVersion),
    accessions,
    accessionVersion,
    locus: values("locus")[0] ?? null,
    descriptions: parts.map((part) => part.description),
  });
}

function fieldsOf({ word, identifiers }: Part): [Role, string][] {
  if (/^[A-Z]{1,6}(_[A-Z]{0,6})?\d{5,}\.\d+$/.test(word)) return [["versioned", word]];
  return identifiers.flatMap(([tag, ...fields]) =>
    fields.flatMap((field, i): [Role, string][] => (field === null ? [] : [[rolesOf(tag)?.[i] ?? "other", field]])),
  );
}

function parsePart(text: string): Part {
  const { id: word, description } = splitHeader(text);
  if (word.slice(0, -1).includes("|")) return parseTagRun(word, description);
  const [, tag, value] = /^(\w+):(.+)$/s.exec(word) ?? [];
  return { word, entryId: word, identifiers: rolesOf(tag) ? [[tag, value]] : [], description };
}

function parseTagRun(word: string, description: string): Part {
  const tokens = word.split("|");
  const identifiers: DeflineIdentifier[] = [];
  let at = 0;
  for (let roles = rolesOf(tokens[at]); roles; roles = rolesOf(tokens[at])) {
    const tag = tokens[at++];
    const fields: (string | null)[] = [];
    while (fields.length < roles.length && at < tokens.length && !rolesOf(tokens[at]))
      fields.push(tokens[at++] || null);
    identifiers.push([tag, ...fields]);
  }
  const leftOver = tokens.slice(at + 1).join("|");
  const entryId = identifiers[0]?.join("|") ?? tokens[0];
  return { word, entryId, identifiers, description: `${leftOver} ${description}`.trim() };
}
