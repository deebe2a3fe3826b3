// The genetic codes of NCBI's taxonomy group, as changes to the standard one.
import { SeqError } from "../error.ts";

/** Amino acids of the codons AAA, AAC, AAG, AAT, ACA and so on. */
const STANDARD = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF";

const CHANGES: Readonly<Record<number, string>> = {
  1: "",
  2: "TGA=W ATA=M AGA=* AGG=*",
  3: "TGA=W CTT=T CTC=T CTA=T CTG=T ATA=M",
  4: "TGA=W",
  5: "TGA=W ATA=M AGA=S AGG=S",
  6: "TAA=Q TAG=Q",
  9: "TGA=W AAA=N AGA=S AGG=S",
  10: "TGA=C",
  11: "",
  12: "CTG=S",
  13: "TGA=W ATA=M AGA=G AGG=G",
  14: "TAA=Y TGA=W AAA=N AGA=S AGG=S",
  15: "TAG=Q",
  16: "TAG=L",
  21: "TGA=W ATA=M AAA=N AGA=S AGG=S",
  22: "TCA=* TAG=L",
  23: "TTA=*",
  24: "TGA=W AGA=S AGG=K",
  25: "TGA=G",
  26: "CTG=A",
  27: "TAA=Q TAG=Q TGA=W",
  28: "TAA=Q TAG=Q TGA=W",
  29: "TAA=Y TAG=Y",
  30: "TAA=E TAG=E",
  31: "TAA=E TAG=E TGA=W",
  32: "TAG=W",
  33: "TAA=Y TGA=W AGA=S AGG=K",
};

/** The codons besides ATG that may start a protein. */
const OTHER_STARTS: Readonly<Record<number, string>> = {
  1: "TTG CTG",
  2: "ATT ATC ATA GTG",
  3: "ATA GTG",
  4: "TTA TTG CTG ATT ATC ATA GTG",
  5: "TTG ATT ATC ATA GTG",
  9: "GTG",
  11: "TTG CTG ATT ATC ATA GTG",
  12: "CTG",
  13: "TTG ATA GTG",
  21: "GTG",
  23: "ATT GTG",
  24: "TTG CTG GTG",
  25: "TTG GTG",
  26: "CTG",
  32: "TTG CTG ATT ATC ATA GTG",
  33: "TTG CTG GTG",
};

const PAIRS: Readonly<Record<string, string>> = { DN: "B", EQ: "Z", IL: "J" };

const cache = /* @__PURE__ */ new Map<number, Uint8Array>();

/** The amino acid's character code for each codon of three base sets, at `first << 8 | second << 4 | third`. */
export function codonTable(number: number): Uint8Array {
  let table = cache.get(number);
  if (!table) {
    const aminoAcids = strictCode(number);
    table = new Uint8Array(4096).map((_, codon) => resolve(codon, aminoAcids).charCodeAt(0));
    cache.set(number, table);
  }
  return table;
}

/** Whether every codon that three base sets allow, packed as for `codonTable`, may start a protein. */
export function isStart(codon: number, number: number): boolean {
  const marks = new Array<string>(STANDARD.length).fill("X");
  for (const start of ["ATG", ...(OTHER_STARTS[number]?.split(" ") ?? [])]) marks[indexOf(start)] = "M";
  return resolve(codon, marks) === "M";
}

const indexOf = (codon: string): number => [...codon].reduce((index, base) => 4 * index + "ACGT".indexOf(base), 0);

function strictCode(number: number): string[] {
  if (!Object.hasOwn(CHANGES, number)) {
    throw new SeqError("bad-argument", `There is no NCBI genetic code ${number}. Use 1 to 6, 9 to 16 or 21 to 33.`);
  }
  const aminoAcids = [...STANDARD];
  for (const [, codon, aminoAcid] of CHANGES[number].matchAll(/(\w+)=(.)/g)) aminoAcids[indexOf(codon)] = aminoAcid;
  return aminoAcids;
}

function resolve(codon: number, aminoAcids: readonly string[]): string {
  const allowed = (_: string, i: number): number =>
    (codon >> (8 + (i >> 4))) & (codon >> (4 + ((i >> 2) & 3))) & (codon >> (i & 3)) & 1;
  const outcomes = [...new Set(aminoAcids.filter(allowed))].sort().join("");
  return outcomes.length === 1 ? outcomes : (PAIRS[outcomes] ?? "X");
}
