// Aligns each pair of lines of standard input, and prints up to K co-optimal alignments (default 1) from each run.
//   printf 'GATTACA\nGCATGC\n' | npx tsx packages/dp-examples/bin/needleman-wunsch.ts 2
import { createInterface } from "node:readline";
import { needlemanWunsch } from "../src/needleman-wunsch.ts";

const [count = "1", ...extra] = process.argv.slice(2);
if (!/^\d+$/.test(count) || extra.length > 0) {
  console.error("Usage: needleman-wunsch.ts [K] < pairs.txt, where K is the most alignments to print from each run.");
  process.exit(2);
}

let first: string | undefined;
let lineCount = 0;
for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
  lineCount++;
  if (first === undefined) {
    first = line;
    continue;
  }
  const result = needlemanWunsch(first, line, Number(count));
  console.log(`${first} against ${line}: score ${result.score}`);
  for (const run of ["inside", "outside"] as const) {
    for (const [k, [top, bottom]] of result[run].entries()) console.log(`${run} ${k + 1}\n  ${top}\n  ${bottom}`);
  }
  first = undefined;
}

if (first !== undefined) {
  console.error(`Line ${lineCount} is the last and has no partner, so it was not aligned. Give the lines in pairs.`);
  process.exitCode = 1;
}
