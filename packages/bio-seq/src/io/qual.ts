import { ByteBuffer } from "../bytes.ts";
import { quote } from "../checks.ts";
import { SeqError } from "../error.ts";
import { assemble, MAX_LENGTH, type SequenceRecord, splitHeader } from "../record/record.ts";
import { LineCursor, type LineParser } from "./cursor.ts";
import { HEADER_MARK } from "./fasta-parser.ts";
import { fileOf, type SourceOptions } from "./lines.ts";
import { parseInBatches } from "./parser.ts";
import { nameOf, type Source } from "./source.ts";

/** An entry of a QUAL file. */
export interface QualityRecord extends Pick<SequenceRecord, "header" | "id" | "description"> {
  readonly qualities: Readonly<Uint8Array>;
}

interface Entry {
  readonly header: string;
  readonly qualities: Uint8Array;
  readonly line: number;
}

/** Reads a QUAL file alone, lazily. To pair it with its FASTA file, use the `qual` option of `readSequences`. */
export async function* readQualities(source: Source, options: SourceOptions = {}): AsyncGenerator<QualityRecord, void> {
  for await (const { header, qualities } of entries(source, fileOf(source, options))) {
    yield Object.freeze({ header, ...splitHeader(header), qualities });
  }
}

/** Gives each record the qualities of the QUAL entry in the same place. */
export async function* withQualities(
  records: AsyncIterable<SequenceRecord>,
  source: Source,
  parseHeader: (header: string) => string = (header) => header,
): AsyncGenerator<SequenceRecord, void> {
  const file = nameOf(source);
  const pending = entries(source, file);
  const idOf = (entry: Entry): string => splitHeader(parseHeader(entry.header)).id;
  let record = 1;
  try {
    for await (const { kind, header, id, description: _, residues, qualities: __, ...layout } of records) {
      const entry = (await pending.next()).value;
      const place = { file, line: entry?.line, record: record++ };
      if (!entry || idOf(entry) !== id) {
        const found = entry ? `has ${quote(idOf(entry))}` : "ends";
        throw new SeqError("header-mismatch", `The QUAL file ${found} where the FASTA file has ${quote(id)}.`, place);
      }
      if (entry.qualities.length !== residues.length) {
        const problem = `${quote(id)} has ${entry.qualities.length} qualities for ${residues.length} residues.`;
        throw new SeqError("quality-length", problem, place);
      }
      yield assemble(kind, header, residues, entry.qualities, layout);
    }
    const extra = (await pending.next()).value;
    if (extra) {
      const problem = `The QUAL file has ${quote(idOf(extra))} where the FASTA file ends.`;
      throw new SeqError("header-mismatch", problem, { file, line: extra.line, record });
    }
  } finally {
    await pending.return(undefined);
  }
}

async function* entries(source: Source, file: string | undefined): AsyncGenerator<Entry, undefined> {
  const cursor = new LineCursor(file);
  const done: Entry[] = [];
  for await (const batch of parseInBatches(source, cursor, qualParser(cursor, done), done)) yield* batch;
}

function qualParser(cursor: LineCursor, done: Entry[]): LineParser {
  const scores = new ByteBuffer();
  let header = "";
  let line = 0;
  const finish = (): void => void done.push({ header, line, qualities: scores.take().slice() });

  function readScores(text: string): void {
    for (const word of text.matchAll(/\S+/g)) {
      if (!/^\d+$/.test(word[0]) || Number(word[0]) > 255) {
        const problem = `${quote(word[0])} is not a quality. Use integers from 0 to 255.`;
        throw cursor.fault("invalid-quality", problem, { column: word.index + 1 });
      }
      if (scores.length === MAX_LENGTH) {
        throw cursor.fault("too-large", `The record is longer than the limit of ${MAX_LENGTH} qualities. Split it.`);
      }
      scores.append(Uint8Array.of(Number(word[0])));
    }
  }

  return {
    readLine(): number {
      if (cursor.first === HEADER_MARK) {
        if (cursor.record > 0) finish();
        cursor.record++;
        header = cursor.text(cursor.start + 1).trim();
        line = cursor.line;
      } else if (!cursor.isBlank() && !cursor.isComment()) {
        if (cursor.record === 0) {
          throw cursor.fault("wrong-format", `A QUAL file starts with ">", but found ${quote(cursor.text())}.`);
        }
        readScores(cursor.text());
      }
      return cursor.lineEnd();
    },
    end(): void {
      if (header !== "" || scores.length > 0) finish();
    },
  };
}
