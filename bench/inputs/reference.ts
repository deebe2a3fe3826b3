// Real sequences of the reference folder.
import { readFileSync } from "node:fs";
import { parseSequences } from "subproblem/seq";
import { referenceFile } from "../harness/files.ts";

type Name = "mt-human" | "mt-orangutan" | "query" | "proteins";

export const fastaFile = (name: Name): string => referenceFile(`align/${name}.fasta`);

export const sequencesOf = (name: Name): string[] =>
  parseSequences(readFileSync(fastaFile(name), "utf8")).map(({ residues }) => residues);

export const mitochondria = (): [string, string] => [sequencesOf("mt-human")[0], sequencesOf("mt-orangutan")[0]];
