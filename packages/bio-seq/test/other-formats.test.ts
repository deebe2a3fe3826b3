import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { attempt, parseFirstSequence, parseSequences, readSequences, sequenceStats } from "../src/index.ts";
import { codeOf, fault, inChunks, outcome, pairs, read } from "./helpers.ts";

const lines = (...all: string[]) => `${all.join("\n")}\n`;

const genbank = lines(
  "LOCUS       DEMO1                     14 bp    DNA     linear   SYN 01-JAN-2020",
  "DEFINITION  A made-up insert,",
  "            in two lines.",
  "ACCESSION   XX000001 XX000009",
  "VERSION     XX000001.2",
  "FEATURES             Location/Qualifiers",
  "     CDS             1..6",
  '                     /translation="MA"',
  "ORIGIN      ",
  "        1 atggctagca aagg",
  "//",
  "",
  "LOCUS       plasmid 4 bp ds-DNA circular",
  "DEFINITION  .",
  "ACCESSION   .",
  "ORIGIN",
  "        1 ACgt",
  "//",
);
const embl = lines(
  "ID   XX000001; SV 2; linear; genomic DNA; STD; SYN; 14 BP.",
  "XX",
  "AC   XX000001;",
  "DE   A made-up insert,",
  "DE   in two lines",
  "SQ   Sequence 14 BP; 5 A; 2 C; 5 G; 2 T; 0 other;",
  "     atggctagca aagg                                                          14",
  "//",
);
const swiss = lines(
  "ID   DEMO_SYNTH              Reviewed;          12 AA.",
  "AC   X0X0X1; X0X0X2;",
  "DE   RecName: Full=Made-up chain;",
  "SQ   SEQUENCE   12 AA;  1436 MW;  0000000000000000 CRC64;",
  "     MKTAYIAKQR QI",
  "//",
);
const stockholm = lines(
  "# STOCKHOLM 1.0",
  "#=GS cat DE a pet",
  "",
  "cat  ATG.GC",
  "#=GR cat PP 999.99",
  "rat  ATGaG-",
  "#=GC SS_cons <<..>>",
  "",
  "cat  TA",
  "rat  TT",
  "//",
  "# STOCKHOLM 1.0",
  "cat  GG",
  "//",
);
const clustal = lines(
  "",
  "",
  "cat   ATG-GC 5",
  "rat   ATGAG- 5",
  "      *** * ",
  "",
  "cat   TA 7",
  "rat   TT 7",
  "      *",
);
const insert = ["XX000001.2 A made-up insert, in two lines", "ATGGCTAGCAAAGG"];
const taxa = [
  ["cat", "ATG-GCTA"],
  ["rat", "ATGAG-TT"],
];
const tags = [
  ["tag1", "ATGGCT"],
  ["tag2", "ATGG"],
];
const hairpin = ["hp", "GGGAAAUCC"];

// biome-ignore format: a table
const samples: [format: string, what: string, text: string, records: string[][]][] = [
  ["genbank", "two records", genbank, [insert, ["plasmid", "ACGT"]]],
  ["genbank", "a preamble", `GBSYN1.SEQ   Genetic Sequence Data Bank\n\n${genbank}`, [insert, ["plasmid", "ACGT"]]],
  ["genbank", "a pasted end", "ORIGIN\n        1 atgg\n//\n", [["", "ATGG"]]],
  ["embl", "a record", embl, [insert]],
  ["embl", "an old ID line", embl.replace(/ID.*/, "ID   DEMO1 standard; DNA; SYN; 14 BP.\nSV   XX000001.2"), [insert]],
  ["swiss", "a record", swiss, [["X0X0X1 RecName: Full=Made-up chain;", "MKTAYIAKQRQI"]]],
  ["stockholm", "blocks and two alignments", stockholm, [["cat a pet", "ATG-GCTA"], ["rat", "ATGaG-TT"], ["cat", "GG"]]],
  ["clustal", "Clustal W", `CLUSTAL 2.1 multiple sequence alignment\n${clustal}`, taxa],
  ["clustal", "Clustal Omega", `CLUSTAL O(1.2.4) multiple sequence alignment\n${clustal}`, taxa],
  ["clustal", "MUSCLE", `MUSCLE (3.8) multiple sequence alignment\n${clustal}`, taxa],
  ["clustal", "a repeated name", "CLUSTAL W\n\na AC\na AG\n", [["a", "AC"], ["a", "AG"]]],
  ["phylip", "a line a row", " 2 8\ncat       ATG-GCTA\nrat       ATGAG-TT\n", taxa],
  ["phylip", "interleaved", "2 8\ncat ATG- G\nrat ATGA G\n\n    CTA\n    -TT\n", taxa],
  ["phylip", "sequential", "2 8\ncat       ATG-G\nCTA\nrat       ATGAG\n-TT\n", taxa],
  ["phylip", "names on their own lines", "2 8\n\ncat\nATG-GCTA\nrat\n...AG-.T\n", taxa],
  ["phylip", "names of ten columns", "2 3\nFelis catuACG\nRattus 2  ACT\n", [["Felis catu", "ACG"], ["Rattus 2", "ACT"]]],
  ["phylip", "long names", "1 3\nsample_000012 ACG\n", [["sample_000012", "ACG"]]],
  ["phylip", "two data sets", "1 2\na AC\n1 3\na ACG\n", [["a", "AC"], ["a", "ACG"]]],
  ["pir", "a title", ">P1;demo\nsmall chain\nMKTAY IAKQR\nQI*\nC;Note: x\n", [["demo small chain", "MKTAYIAKQRQI"]]],
  ["pir", "no titles", ">DL;a\n\nAC-\nG\n*\n>P1;b\n\nM*\nK*\n", [["a", "AC-G"], ["b", "M*K"]]],
  ["pir", "a comment first", "C; for MODELLER\n>P1;a\nsequence:a::::\nMK*\n", [["a sequence:a::::", "MK"]]],
  ["dot-bracket", "a structure", ">hp\nGGGAAAUCC\n(((...)))\n", [hairpin]],
  ["dot-bracket", "energies", ">hp\nGGGAAAUCC -120 100\n(((...))) ( -1.20)\n.((...)). -0.20\n", [hairpin]],
  ["dot-bracket", "no pairs first", ">a\nAAAA\n....\n>hp\nGGGAAAUCC\n[[(.]]..)\n", [["a", "AAAA"], hairpin]],
  ["dot-bracket", "no pairs at all", ">a\nAAAA\n....\n", [["a", "AAAA"]]],
  ["dot-bracket", "no headers", "AAAA\n....\nGGAAAC\nC\n((...)\n)\n", [["", "AAAA"], ["", "GGAAACC"]]],
  ["table", "tabs", "tag1\tATGGCT\t\ntag2\tATGG\t\n", tags],
  ["table", "commas and headings", 'Name,Sequence (5-3)\n"tag1","ATG GCT"\n,\ntag2,ATGG\n', tags],
  ["table", "semicolons", "sep=;\ntag1;ATGGCT\ntag2;ATGG\n", tags],
  ["table", "spaces, and names that could be bases", "cat  ATG-GCTA\nrat  ATGAG-TT\n", taxa],
  ["table", "numbers for names", "1\tACGT\n2\tGGCA\n", [["1", "ACGT"], ["2", "GGCA"]]],
  ["table", "a quoted name and an empty cell", '"a, ""b""",MKV\nc,\n', [['a, "b"', "MKV"], ["c", ""]]],
  ["fasta", "a PIR code in a header", ">P1;a\nMKTAY\nMK*\n", [["P1;a", "MKTAYMK*"]]],
  ["fasta", "a row that is half gaps", ">a\nACGT\n....\n>b\nAC-T\nacgt\n", [["a", "ACGT...."], ["b", "AC-Tacgt"]]],
  ["fasta", "a numbered peptide", "   1 mktayiakqr qis\n", [["", "mktayiakqrqis"]]],
  ["fasta", "a line of gaps", ">a\nAC-T\n....\n>b\nACGT\nacgt\n", [["a", "AC-T...."], ["b", "ACGTacgt"]]],
  ["fasta", "byte-order marks in mid-file", "\ufeff>a\nACGT\n\ufeff>b\nGGCC\n", [["a", "ACGT"], ["b", "GGCC"]]],
  ["fasta", "numbered lines", `   1${" atggctagca".repeat(6)}\n  61 actg\n`, [["", `${"atggctagca".repeat(6)}actg`]]],
  ["fasta", "lines with positions after them", "acgtacgtac 10\nacgtacgtac 20\nacg        23\n", [["", "acgtacgtacacgtacgtacacg"]]],
  ["fasta", "a protein under a ruler", "        10         20\nMKTAYIAKQR QISFVKSHFS\n", [["", "MKTAYIAKQRQISFVKSHFS"]]],
  ["fasta", "two blocks", "MKTAYIAKQR QIS\n", [["", "MKTAYIAKQRQIS"]]],
  ["fasta", "codons", "ATG GCC AAA\n", [["", "ATGGCCAAA"]]],
  ["fastq", "spaces at line ends", "@r\nACGT \n+\nIIII\t\n\ufeff@s\nA\xa0\n+\nI \n", [["r", "ACGT"], ["s", "A"]]],
];

/** The records, and the code of each warning. */
async function warned(source, options = {}) {
  const codes: string[] = [];
  return { records: await pairs(source, { ...options, onWarning: (_, code) => codes.push(code) }), codes };
}

describe.each(samples)("%s: %s", (format, _, text, records) => {
  test("is detected and read, with no warning", async () => {
    expect(await warned(text)).toEqual({ records, codes: [] });
    expect(await sequenceStats(text)).toMatchObject({ format, count: records.length });
    expect(parseSequences(text)).toEqual(await read(text));
  });

  test("is read when named, as Windows saves it, a few bytes at a time", async () => {
    const saved = Buffer.from(text.replaceAll("\n", "\r\n").trimEnd(), "utf8");
    expect(await pairs(inChunks(saved, [3]), { format })).toEqual(records);
  });
});

test("a damaged file gives records or a typed error, the same from every reader", async () => {
  const damaged = fc
    .tuple(
      fc.constantFrom(...samples),
      fc.nat(400),
      fc.nat(12),
      fc.constantFrom("", "\n", " ", "//", ">", "7", "\t", "é"),
    )
    .map(
      ([[, , text], at, lost, noise]) =>
        text.slice(0, at % text.length) + noise + text.slice((at % text.length) + lost),
    );
  await fc.assert(
    fc.asyncProperty(damaged, fc.integer({ min: 1, max: 40 }), async (text, size) => {
      const options = { onWarning() {} };
      const { all, error } = await outcome(readSequences(inChunks(Buffer.from(text), [size]), options));
      const parsed = attempt(() => parseSequences(text, options));
      expect(parsed.error?.message).toBe(error?.message);
      if (!error) expect(parsed.value).toEqual(all);
    }),
    { numRuns: 1000 },
  );
});

test("a line that comes in parts is read as a whole one is", async () => {
  const long = "ACGT".repeat(20_000);
  for (const text of [`>a\n${long}\n`, `>P1;a\n\n${long}*\n`, `a\t${long}\n`, `1 80000\na ${long}\n`]) {
    expect(await pairs(inChunks(Buffer.from(text), [1000]))).toEqual([["a", long]]);
  }
});

test("flat files stream", async () => {
  async function* endless() {
    for (;;) yield genbank;
  }
  expect((await readSequences(endless()).next()).value.id).toBe("XX000001.2");
});

// biome-ignore format: a table
test.each([
  ["a cut-off flat file", genbank.slice(0, genbank.indexOf(" aagg")), "truncated", /before the record's \/\//],
  ["a record with no //", genbank.replace("//\n", ""), "truncated", /line 12.*new record/],
  ["files joined with no line break", embl.trimEnd() + embl, "wrong-format", /line 8.*same line/],
  ["FASTA after a flat file", `${embl}>a\nAC\n`, "wrong-format", /line 9.*Expected ID/],
  ["a flat file of something else", "ID   X\nDE   a motif\n//\n", "wrong-format", /no sequence/],
  ["a foreign letter in a flat file", embl.replace("aagg", "a%gg"), "invalid-character", /line 7, column 18/],
  ["Stockholm with no end", "# STOCKHOLM 1.0\na AC\n", "truncated", /no \/\/ line/],
  ["a short row", "CLUSTAL W\n\na ACG\nb AC\n", "truncated", /record 2: "b" has 2 columns, but "a" has 3/],
  ["a block with other rows", "CLUSTAL W\n\na A\nb A\n\nb C\n", "header-mismatch", /line 6.*"b".*"a"/],
  ["PHYLIP with a row missing", "3 2\na AC\nb AC\n", "wrong-format", /line 1.*3 rows of 2/],
  ["PHYLIP of two minds", "2 3\na A\nC C\nG G\nT T\n", "wrong-format", /Add I or S/],
  ["outsize PHYLIP", "100000 100000\na AC\n", "too-large", /limit/],
  ["PIR with no end", ">P1;a\na chain\nMKV\n", "truncated", /does not end in/],
  ["a structure of another length", ">a\nGGGAAAUCC\n((...))\n", "wrong-format", /9 residues, but 7/],
  ["a third column", "a\tACGT\nb\tACGT\t12\n", "wrong-format", /line 2.*two columns/],
  ["blocks with no title", "a1 ACGT\nb1 ACGT\n\na1 GG\nb1 GG\n", "wrong-format", /line 4.*clustal/],
  ["colour space", ">r_F3\nT0123012301\n", "wrong-format", /line 2.*colour space/],
  ["colour space in FASTQ", "@r\nT01.2\n+\nIIII\n", "wrong-format", /colour space/],
  ["NEXUS", "#NEXUS\nbegin data;\n", "wrong-format", /NEXUS.*seqret/],
  ["MSF", "PileUp\n\n MSF: 4 Type: N Check: 1 ..\n", "wrong-format", /MSF.*seqret/],
  ["MSF with no title", "\n x.msf  MSF: 4  Type: P  Check: 12 ..\n", "wrong-format", /MSF.*seqret/],
  ["an index", "chrX\t100\t6\t60\t61\n", "wrong-format", /\.fai.*samtools faidx/],
  ["SAM", "@PG\tID:x\n", "wrong-format", /SAM.*samtools fastq/],
  ["SAM with no header", "r\t4\t*\t0\t0\t*\t*\t0\t0\tAC\tII\n", "wrong-format", /SAM.*samtools fastq/],
  ["BED", "chrX\t5\t90\n", "wrong-format", /BED.*getfasta/],
])("%s is refused", async (_, text, code, message) => {
  expect(await fault(text)).toMatchObject({ code, message: expect.stringMatching(message) });
});

test.each([
  "Dear all, here are the sequences\n",
  "hello world\n",
  "seq1\nACGTACGT\n",
  "myGene\nACGTACGTAC\nACGT\n",
  "fwd\tACGT\tGGCA\tpair\n",
  "ACGTAC\t12\nGGCATT\t7\n",
  "Met Lys Thr Ala Tyr Ile Ala Lys\n",
  "ATGGCTAGCAAA\tGFP\nATGGCTAGCTTT\tRFP\n",
  "ATGGCTAGCAAA,GFP\n",
  "Alice,Smith\nBob,Jones\n",
])("%j is not plainly a sequence", async (text) => {
  expect((await fault(text)).code).toMatch(/wrong-format|invalid-character/);
});

test("the format that is named overrides the content, but FASTA refuses what is plainly not FASTA", async () => {
  expect(await pairs(">P1;a\nTITLE\nMK*\n", { format: "pir" })).toEqual([["a TITLE", "MK"]]);
  expect(await pairs(">P1;a\nmy chain\n", { format: "fasta" })).toEqual([["P1;a", "mychain"]]);
  expect(await pairs("@a\tmkv\n", { format: "table" })).toEqual([["@a", "mkv"]]);
  expect(await pairs(clustal, { format: "clustal" })).toEqual(taxa);
  expect((await fault("1 2\na AC\n", { format: "fasta" })).message).toContain("PHYLIP, not FASTA");
  expect((await fault(stockholm, { format: "fastq" })).message).toContain("Stockholm, not FASTQ");
  for (const format of ["genbank", "embl", "stockholm", "clustal", "phylip", "pir", "table"]) {
    expect((await fault(">a\nAC\n", { format })).code).toBe("wrong-format");
  }
});

test("PHYLIP's own option settles its layout", async () => {
  const rows = "a A\nC C\nG G\nT T\n";
  expect((await pairs(`2 3 I\n${rows}`)).flat()).toEqual(["a", "AGG", "C", "CTT"]);
  expect((await pairs(`2 3 S\n${rows}`)).flat()).toEqual(["a", "ACC", "G", "GTT"]);
});

test("unalign removes the gaps of an alignment, and no others", async () => {
  expect((await pairs(`CLUSTAL W\n${clustal}`, { unalign: true })).flat()).toEqual([
    "cat",
    "ATGGCTA",
    "rat",
    "ATGAGTT",
  ]);
  expect(await pairs(">a\nA-C\n", { unalign: true })).toEqual([["a", "A-C"]]);
});

test("with anyCharacter, numbers and commas stay symbols", async () => {
  for (const text of ["3 1\n6 6\n", "1\t2\t3\t4\t5\n", "H,T\n", "HHT HTT\n"]) {
    expect(await pairs(text, { anyCharacter: true })).toEqual([["", text.replace(/\s/g, "")]]);
  }
});

test("the id ends at a no-break space", async () => {
  expect(await read(">seq1\xa0pasted\xa0text\nA")).toMatchObject([{ id: "seq1", description: "pasted\xa0text" }]);
});

test("the first record comes with the rest, where the format has a rest", () => {
  const restOf = (text: string, options = {}) => parseFirstSequence(text, options).rest;
  expect(restOf(embl + swiss)).toBe(swiss);
  expect(restOf("a\tACGT\nb\tGG\n")).toBe("b\tGG\n");
  expect(restOf(">P1;a\n\nMK*\n>P1;b\n")).toBe(">P1;b\n");
  expect([restOf("GAC\n(.)\nAA\n..\n"), restOf("GAC\n(.)\n")]).toEqual(["AA\n..\n", ""]);
  expect(restOf("ACG\nTT\n", { onePerLine: true })).toBe("TT\n");
  expect(codeOf(() => restOf(stockholm))).toBe("wrong-format");
});

describe("warnings", () => {
  test("uneven lines are joined with one, or are each a record", async () => {
    const text = "GGGAAAUCC\nGGGGAAAACCCC\n\nACGU\n";
    expect(await warned(text)).toEqual({ records: [["", text.replace(/\s/g, "")]], codes: ["joined-lines"] });
    expect((await warned("GGGGAAAACCCC\nGGGAAAUCC\n")).codes).toEqual(["joined-lines"]);
    expect((await warned(lines("A".repeat(60), "C".repeat(60), "GT"))).codes).toEqual([]);
    expect((await warned("ACGTACGT\nACGTACGT\nACG\n")).codes).toEqual([]);
    expect((await warned(lines("A".repeat(20), "C".repeat(20)))).codes).toEqual(["joined-lines"]);
    const { records, codes } = await warned(text, { onePerLine: true });
    expect([records.flat(), codes]).toEqual([["line1", "GGGAAAUCC", "line2", "GGGGAAAACCCC", "line4", "ACGU"], []]);
    expect(await pairs(">a\nAC\nG\n", { onePerLine: true })).toEqual([["a", "ACG"]]);
  });

  test("headers that are not UTF-8 get one", async () => {
    expect((await warned(Buffer.from(">a \xd1\xf9\nA\n>b \xc6\xb7\xc6\nC\n", "latin1"))).codes).toEqual(["latin-1"]);
    expect((await warned(">a é\nA\n")).codes).toEqual([]);
  });

  test("a record without its stated sequence gets one", async () => {
    const text = "LOCUS       BIG 900 bp DNA\nCONTIG      join(A.1:1..900)\n//\n";
    expect(await warned(text)).toEqual({ records: [["BIG", ""]], codes: ["stated-length"] });
  });

  test.each([
    ["hhhhfeBB", {}, ["phred64"]],
    ["hhhhfeBB", { qualityEncoding: "phred33" }, []],
    ["hhhhfe#B", {}, []],
    ["IIIIFFJK", {}, []],
    ["~~~~~~~K", {}, []],
  ])("the qualities %s with %j give %j", async (qualities, options, codes) => {
    for (const reads of [1, 2000]) {
      expect((await warned(`@r\nACGTACGT\n+\n${qualities}\n`.repeat(reads), options)).codes).toEqual(codes);
    }
  });
});
