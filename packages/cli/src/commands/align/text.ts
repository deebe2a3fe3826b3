// Output for people.
import { plainText, tableLine } from "../../formats.ts";
import type { Layout } from "./layout.ts";
import type { Pair, Result } from "./results.ts";
import { describeScoring, type Settings } from "./settings.ts";
import { type Found, givenSpan } from "./strands.ts";

const LONGEST_LABEL = 24;

const share = (part: number, whole: number): string =>
  `${part}/${whole}${whole > 0 ? ` (${((100 * part) / whole).toFixed(1)}%)` : ""}`;

/** As HMMER prints them: the nearest tenth, and `*` from 0.95. */
const tenths = (probabilities: readonly (number | null)[]): string =>
  probabilities.map((p) => (p === null ? " " : "0123456789*"[Math.round(10 * p)])).join("");

/** Each row stands between the 1-based positions of its first and last letter, which fall on the reverse strand. */
function blocks([a, b]: Pair, alignment: Found, width: number): string {
  const posterior = alignment.posterior && tenths(alignment.posterior);
  const labels = [a, b].map(({ id }) => plainText(id).slice(0, LONGEST_LABEL));
  const labelWidth = Math.max(...labels.map(({ length }) => length));
  const digits = String(Math.max(givenSpan(a, alignment).endA, alignment.endB)).length;
  const margin = " ".repeat(labelWidth + digits + 2);
  const passed = [alignment.startA, alignment.startB];
  let text = "";
  for (let from = 0; from < alignment.matchLine.length; from += width) {
    const [top, bottom] = [alignment.alignedA, alignment.alignedB].map((row, k) => {
      const part = row.slice(from, from + width);
      const letters = part.replaceAll("-", "").length;
      const counted = [passed[k] + Math.min(letters, 1), passed[k] + letters];
      const [first, last] =
        k === 0 && alignment.strand === "-" ? counted.map((at) => a.residues.length + 1 - at) : counted;
      passed[k] += letters;
      return `${labels[k].padEnd(labelWidth)} ${String(first).padStart(digits)} ${part} ${last}\n`;
    });
    const marks = (line: string): string => `${(margin + line.slice(from, from + width)).trimEnd()}\n`;
    text += `${top}${marks(alignment.matchLine)}${bottom}${posterior === undefined ? "" : marks(posterior)}\n`;
  }
  return text;
}

const titleOf = ([a, b]: Pair): string => plainText(`${a.id} against ${b.id}`);

function report(pair: Pair, { alignments, coOptimal }: Result, settings: Settings): string {
  const scoring = plainText(describeScoring(settings));
  const reports = alignments.map((alignment, k) => {
    const { score, identities, gaps, matchLine, strand } = alignment;
    const similar = identities + matchLine.split(":").length - 1;
    const facts = [
      `${titleOf(pair)}${settings.top ? `, rank ${k + 1}` : ""}`,
      `Scoring: ${scoring}`,
      `Score: ${score}`,
      ...(strand ? [`Strand: ${strand}`] : []),
      ...(coOptimal === undefined ? [] : [`Alignments with the best score: ${coOptimal}`]),
      matchLine === ""
        ? "The alignment is empty."
        : `Identity: ${share(identities, matchLine.length)}  Similarity: ${share(similar, matchLine.length)}  Gaps: ${share(gaps, matchLine.length)}`,
    ];
    return `${facts.join("\n")}\n\n${blocks(pair, alignment, (settings.width ?? 60) || Infinity)}`;
  });
  return reports.join("");
}

export function textLayout(settings: Settings): Layout {
  const { scoreOnly, count, isOnePair, bothStrands } = settings;
  const widths = [-LONGEST_LABEL, -LONGEST_LABEL, 10, 10, 10];
  const failed = (pair: Pair, message: string): string =>
    scoreOnly
      ? tableLine([pair[0].id, pair[1].id, `failed: ${message}`], widths)
      : `${titleOf(pair)}\nFailed: ${plainText(message)}\n\n`;
  return {
    header: () =>
      scoreOnly
        ? tableLine(["a", "b", "score", ...(bothStrands ? ["strand"] : []), ...(count ? ["coOptimal"] : [])], widths)
        : "",
    row: (pair, result) =>
      scoreOnly
        ? tableLine(
            [
              pair[0].id,
              pair[1].id,
              result.score,
              ...(bothStrands ? [result.strand] : []),
              ...(count ? [result.coOptimal] : []),
            ],
            widths,
          )
        : report(pair, result, settings),
    // Standard error has the message, and a terminal would show it twice.
    failure: (pair, message) => (isOnePair ? "" : failed(pair, message)),
  };
}
