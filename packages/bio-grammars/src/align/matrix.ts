import { ModelError } from "../errors.ts";
import { AMINO_ACIDS, NUCLEOTIDES, triangles } from "./matrix-data.ts";

/** Scores for pairs of letters. It need not be symmetric. */
export interface SubstitutionMatrix {
  readonly name: string;
  /** The letters of the rows and of the columns, in order. */
  readonly letters: string;
  /** `scores[i][j]` is for `letters[i]` in the first sequence and `letters[j]` in the second. */
  readonly scores: readonly (readonly number[])[];
}

/** The names of the built-in matrices. */
export const substitutionMatrixNames: readonly string[] = /* @__PURE__ */ Object.freeze([
  "BLOSUM45",
  "BLOSUM50",
  "BLOSUM62",
  "BLOSUM80",
  "BLOSUM90",
  "PAM30",
  "PAM70",
  "PAM250",
  "EDNAFULL",
  "NUC.4.4",
]);

const builtIn = /* @__PURE__ */ new Map<string, SubstitutionMatrix>();
const checked = /* @__PURE__ */ new WeakSet<SubstitutionMatrix>();

function sealed(name: string, letters: string, scores: SubstitutionMatrix["scores"]): SubstitutionMatrix {
  const matrix = Object.freeze({ name, letters, scores: Object.freeze(scores.map((row) => Object.freeze([...row]))) });
  checked.add(matrix);
  return matrix;
}

function unpacked(name: string): SubstitutionMatrix {
  const isNucleotide = name === "EDNAFULL" || name === "NUC.4.4";
  const written = isNucleotide ? NUCLEOTIDES : AMINO_ACIDS;
  const triangle = triangles[isNucleotide ? "NUC.4.4" : name].split(",").map((row) => row.trim().split(" "));
  // EDNAFULL is NUC.4.4 with a U that scores as T.
  const places = [...written, ...(name === "EDNAFULL" ? "T" : "")].map((letter) => written.indexOf(letter));
  const scores = places.map((i) => places.map((j) => Number(i < j ? triangle[j][i] : triangle[i][j])));
  return sealed(name, name === "EDNAFULL" ? `${written}U` : written, scores);
}

/** EMBOSS has the same tables as EBLOSUM62, EPAM250 and so on. */
const EMBOSS_PREFIX = /^E(?=BLOSUM|PAM|NUC)/;

function named(name: string): SubstitutionMatrix {
  const known = builtIn.get(name);
  if (known) return known;
  const standard = name.toUpperCase().replace(EMBOSS_PREFIX, "");
  if (!substitutionMatrixNames.includes(standard)) {
    const names = substitutionMatrixNames.join(", ");
    throw new ModelError("unknown-name", `There is no built-in matrix ${JSON.stringify(name)}. Use one of ${names}.`);
  }
  if (!builtIn.has(standard)) builtIn.set(standard, unpacked(standard));
  return builtIn.get(standard) as SubstitutionMatrix;
}

/** Why `letters` cannot head a matrix, if they cannot. */
export function faultOfLetters(letters: string): string | undefined {
  const foreign = /[^!-~]/u.exec(letters);
  if (foreign) return `${JSON.stringify(foreign[0])} cannot be a letter of a matrix. Use printable ASCII.`;
  const repeated = /(.).*\1/i.exec(letters);
  return repeated ? `The letter "${repeated[1]}" stands twice, and case is ignored. Remove one.` : undefined;
}

/**
 * A built-in matrix by its name or EMBOSS's, in either case, or a checked and frozen copy of your own.
 * @throws ModelError `unknown-name` or `bad-model`.
 * @example substitutionMatrix({ name: "purines", letters: "AG", scores: [[2, -1], [-1, 2]] })
 */
export function substitutionMatrix(matrix: string | SubstitutionMatrix): SubstitutionMatrix {
  if (typeof matrix === "string") return named(matrix);
  if (checked.has(matrix)) return matrix;
  const { name = "the matrix", letters, scores } = matrix ?? {};
  if (typeof letters !== "string" || letters === "") {
    throw new ModelError("bad-model", "A matrix must be a name, or { name, letters, scores } with letters a string.");
  }
  const fault = faultOfLetters(letters);
  if (fault) throw new ModelError("bad-model", fault);
  const isFull = (list: unknown): boolean => Array.isArray(list) && list.length === letters.length;
  if (!isFull(scores) || ![...scores].every((row) => isFull(row) && [...row].every(Number.isFinite))) {
    const size = letters.length;
    throw new ModelError("bad-model", `The scores of ${name} must be ${size} rows of ${size} finite numbers.`);
  }
  return sealed(name, letters.toUpperCase(), scores);
}

/** Whether N means any base in this matrix, and not asparagine. */
export const isForNucleotides = ({ letters }: SubstitutionMatrix): boolean =>
  /^[ACGTURYSWKMBDHVNX*.?-]*$/.test(letters) && [/A/, /C/, /G/, /[TU]/].every((base) => base.test(letters));
