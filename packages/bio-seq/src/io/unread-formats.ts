// Text formats that people bring and that are not read, each with the way to a file that is.

export interface UnreadFormat {
  readonly name: string;
  readonly advice: string;
  /** Matches the file's first lines, joined by line feeds. */
  readonly sign: RegExp;
}

const SEQRET = "Convert it with EMBOSS: seqret -sequence FILE -outseq out.fasta";
const GETFASTA = "It holds places, not sequences. Get those with bedtools getfasta -fi GENOME.fasta -bed FILE";
const MODEL = "Check the order of the files";

const UNREAD_FORMATS: readonly UnreadFormat[] = [
  {
    name: "SAM",
    advice: "Convert it with samtools fastq FILE",
    sign: /^(@(HD|SQ|RG|PG)\t[A-Z]{2}:|@CO\t|[^\s@]+\t\d+\t\S+\t\d+\t\d+\t(\*|\d+[MIDNSHP=X])\S*\t)/,
  },
  { name: "HTML or XML", advice: "Did a download fail? Fetch the sequences as FASTA", sign: /^</ },
  { name: "a HMMER profile", advice: MODEL, sign: /^HMMER\d[/.]/ },
  { name: "an Infernal model", advice: MODEL, sign: /^INFERNAL(1\/|-1)/ },
  { name: "JSON", advice: MODEL, sign: /^\s*\{\s*"/ },
  { name: "NEXUS", advice: SEQRET, sign: /^#NEXUS/i },
  { name: "MEGA", advice: SEQRET, sign: /^#MEGA\b/i },
  { name: "MSF", advice: SEQRET, sign: /^!![AN]A_MULTIPLE_ALIGNMENT|^PileUp\b|\bMSF: +\d+ .*Check: +\d+/ },
  { name: "GCG", advice: SEQRET, sign: /^!![AN]A_SEQUENCE|\bCheck: +\d+ +\.\./ },
  { name: "VCF", advice: "Apply it with bcftools consensus -f GENOME.fasta FILE", sign: /^##fileformat=VCF/ },
  { name: "GFF or GTF", advice: GETFASTA, sign: /^##gff-version|^([^\t\n]+\t){3}\d+\t\d+\t\S+\t[+.?-]\t/ },
  {
    name: "a .fai index",
    advice: "Give the file that it indexes, or take a part of that with samtools faidx GENOME.fasta NAME",
    sign: /^[^\s@]+(\t\d+){4,5}(\n|$)/,
  },
  { name: "BED", advice: GETFASTA, sign: /^[A-Za-z]\S*\t\d+\t\d+(\s|$)/ },
];

export const unreadFormatOf = (start: string): UnreadFormat | undefined =>
  UNREAD_FORMATS.find(({ sign }) => sign.test(start));
