import { decodeLine } from "../bytes.ts";
import { spellingCheck } from "../spelling.ts";
import { withText } from "./decode.ts";
import { LF, lineBlocks } from "./line-blocks.ts";
import { type Chunks, nameOf, type Source } from "./source.ts";

/** The options of every reader. */
export interface SourceOptions {
  /** The file name that errors give. Default: the source's `name`, if it has one. */
  readonly file?: string;
}

const checkSpelling = /* @__PURE__ */ spellingCheck("file");

/** The name that errors give, for a reader that has no other option. */
export function fileOf(source: Source, options: SourceOptions): string | undefined {
  checkSpelling(options);
  return options.file ?? nameOf(source);
}

/**
 * The lines of any text file, lazily and without their ends. Blank lines are kept, so the n-th item is line n.
 * Reads gzip, UTF-8, UTF-16 with a byte-order mark, and LF, CRLF or CR. A line that is not UTF-8 is Latin-1.
 * @throws SeqError `bad-gzip`, `wrong-format` (a known binary format), `truncated` or `too-large`.
 */
export async function* readLines(source: Source, options: SourceOptions = {}): AsyncGenerator<string, void> {
  const file = fileOf(source, options);
  let count = 0;
  const blocks = (text: Chunks): Chunks => lineBlocks(text, file, () => count);
  for await (const block of withText(source, file, blocks)) {
    for (let start = 0; start < block.length; count++) {
      const end = block.indexOf(LF, start);
      yield decodeLine(block.subarray(start, end));
      start = end + 1;
    }
  }
}
