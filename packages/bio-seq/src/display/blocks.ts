import { requireInteger } from "../checks.ts";
import { residuesOf, type Sequence } from "../record/record.ts";
import { spellingCheck } from "../spelling.ts";

/** The layout of {@link formatBlocks}. */
export interface BlockOptions {
  /** Residues a block. Default: 10. */
  readonly blockSize?: number;
  /** Default: 6. */
  readonly blocksPerLine?: number;
  /** 0-based, half-open ranges to show in reverse video. They may overlap, or reach past the sequence. */
  readonly highlight?: readonly { readonly start: number; readonly end: number }[];
}

/** The options of {@link printBlocks}. */
export interface PrintOptions extends BlockOptions {
  /** Default: standard output, or in a browser the console. */
  readonly output?: { readonly isTTY?: boolean; write(text: string): unknown };
  /** Whether to highlight. Default: only when the output is a terminal and `NO_COLOR` is not set. */
  readonly color?: boolean;
}

const checkSpelling = /* @__PURE__ */ spellingCheck("blockSize", "blocksPerLine", "highlight", "output", "color");

const HIGHLIGHT_ON = "\x1b[7m";
const HIGHLIGHT_OFF = "\x1b[0m";

/** A sequence laid out for reading: lines of blocks, each led by the 1-based number of its first residue. */
export function formatBlocks(sequence: Sequence, options: BlockOptions = {}): string {
  checkSpelling(options);
  const { blockSize = 10, blocksPerLine = 6, highlight = [] } = options;
  const residues = residuesOf(sequence);
  const perLine = requireInteger("blockSize", blockSize, 1) * requireInteger("blocksPerLine", blocksPerLine, 1);
  const lit = new Uint8Array(residues.length);
  for (const { start, end } of highlight) {
    lit.fill(1, Math.max(0, requireInteger("start", start)), Math.max(0, requireInteger("end", end)));
  }
  const numberWidth = String(Math.floor((residues.length - 1) / perLine) * perLine + 1).length;
  const lines: string[] = [];
  for (let start = 0; start < residues.length; start += perLine) {
    const end = Math.min(start + perLine, residues.length);
    const parts = [String(start + 1).padStart(numberWidth)];
    for (let i = start; i < end; i++) {
      if (i % blockSize === 0) parts.push(" ");
      if (lit[i] && (i === start || !lit[i - 1])) parts.push(HIGHLIGHT_ON);
      parts.push(residues[i]);
      if (lit[i] && (i + 1 === end || !lit[i + 1])) parts.push(HIGHLIGHT_OFF);
    }
    lines.push(`${parts.join("")}\n`);
  }
  return lines.join("");
}

/** Prints what {@link formatBlocks} gives. */
export function printBlocks(sequence: Sequence, options: PrintOptions = {}): void {
  const host: { stdout?: PrintOptions["output"]; env?: Record<string, string | undefined> } = globalThis.process ?? {};
  const { output = host.stdout, color = output?.isTTY && !host.env?.NO_COLOR } = options;
  const text = formatBlocks(sequence, color ? options : { ...options, highlight: [] });
  if (output) output.write(text);
  else console.log(text.trimEnd());
}
