// Infernal's text formats, 1.0 and 1.1.

import { readLines, type Source, type SourceOptions } from "@subproblem/bio-seq";
import { ModelError } from "../../errors.ts";
import { checkReadingSpelling } from "../../spelling.ts";
import { afterTerminator, alignmentAdvice } from "../../wrong-file.ts";
import type { CovarianceModel } from "../model.ts";
import { BodyReader } from "./body.ts";
import { HeaderReader } from "./header.ts";
import { type Line, quoted, refuse } from "./lines.ts";

/** Which covariance models to read from a file. */
export interface CmReadOptions extends SourceOptions {
  /** Reads only models with this name or accession. */
  readonly name?: string;
}

interface Format {
  readonly closesHeader: string;
  /** How many follow a state's type. */
  readonly integers: number;
}

const FORMATS: Readonly<Record<string, Format>> = {
  "INFERNAL-1": { closesHeader: "MODEL:", integers: 5 },
  "INFERNAL1/A": { closesHeader: "CM", integers: 9 },
};

/** What has begun and awaits its `//`: a model, or the filter profile that follows one. */
interface OpenRecord {
  readonly line: number;
  /** Absent for a filter profile. */
  readonly format?: Format;
  part?: HeaderReader | BodyReader;
}

function open(tag: string, line: Line, followsModel: boolean): OpenRecord {
  if (Object.hasOwn(FORMATS, tag)) return { line: line.line, format: FORMATS[tag], part: new HeaderReader() };
  const isProfile = tag.startsWith("HMMER3/");
  if (isProfile && followsModel) return { line: line.line };
  const found = isProfile
    ? "This is a profile HMM, not a covariance model."
    : /[\p{Cc}]/u.test(line.words.join(""))
      ? "This is binary data. If it is a model, make it text with cmconvert -a."
      : `Expected INFERNAL1/a or INFERNAL-1 to start a covariance model, not ${quoted(line.words[0])}.`;
  return refuse(line, found, "wrong-format");
}

function extend(record: OpenRecord, tag: string, line: Line): void {
  const { part, format } = record;
  if (!(part instanceof HeaderReader)) part?.add(line);
  else if (tag === format?.closesHeader) record.part = new BodyReader(part.finish(line), format.integers);
  else part.add(tag, line);
}

async function* modelsIn(source: Source, file: string | undefined): AsyncGenerator<CovarianceModel, void> {
  let record: OpenRecord | undefined;
  let followsModel = false;
  let count = 0;
  /** A bad line waits for the next: if there is none, the cause is that the file was cut off. */
  let fault: unknown;
  for await (const untrimmed of readLines(source, { file })) {
    count++;
    const text = untrimmed.trim();
    const advice = !record && alignmentAdvice(text, "cmbuild");
    if (advice) refuse({ file, line: count }, advice, "wrong-format");
    // A filter profile is half of a file, and only lines that start like a tag can end one.
    if (text === "" || text[0] === "#" || (record && !record.format && !/^(\/\/|INFERNAL)/i.test(text))) continue;
    if (fault) throw fault;
    const line = { words: text.split(/\s+/), file, line: count };
    const tag = line.words[0].toUpperCase();
    if (!record) record = open(tag, line, followsModel);
    else if (Object.hasOwn(FORMATS, tag)) refuse(line, cutOff(record, "A new model starts"), "truncated");
    else if (tag.startsWith("//")) {
      if (text !== "//") refuse(line, afterTerminator(text, "model") ?? "Nothing may follow // on its line.");
      if (record.part instanceof HeaderReader)
        refuse(line, `The model ends with no ${record.format?.closesHeader} line.`);
      if (record.part) yield record.part.finish(line);
      followsModel = record.part !== undefined;
      record = undefined;
    } else {
      try {
        extend(record, tag, line);
      } catch (error) {
        fault = error;
      }
    }
  }
  if (record) refuse({ file, line: count }, cutOff(record, "The file ends"), "truncated");
}

const cutOff = ({ format, line }: OpenRecord, event: string): string =>
  `${event} inside the ${format ? "model" : "filter profile"} of line ${line}, which is cut off before its //.`;

const fileOf = (source: Source, { file }: SourceOptions): string | undefined => {
  const name = (source as { name?: unknown } | undefined)?.name;
  return file ?? (typeof name === "string" ? name : undefined);
};

/**
 * The models of an Infernal 1.0 or 1.1 file, one at a time. It may be gzipped, and have any line ends.
 * @throws ModelError `wrong-format`, `truncated`, `bad-model` or `too-large`, with the line; `unknown-name`.
 */
export async function* readCovarianceModels(
  source: Source,
  options: CmReadOptions = {},
): AsyncGenerator<CovarianceModel, void> {
  checkReadingSpelling(options);
  const { name } = options;
  const file = fileOf(source, options);
  let found = false;
  for await (const model of modelsIn(source, file)) {
    if (name !== undefined && model.name !== name && model.accession !== name) continue;
    found = true;
    yield model;
  }
  if (found || name === undefined) return;
  throw new ModelError("unknown-name", `No model has the name or accession ${JSON.stringify(name)}.`, { file });
}

/**
 * The one model of a file, or the one with `name`.
 * @throws ModelError as {@link readCovarianceModels} does, and if there are none or several.
 * @example const tRNA = await readCovarianceModel(createReadStream("Rfam.cm.gz"), { name: "RF00005" })
 */
export async function readCovarianceModel(source: Source, options: CmReadOptions = {}): Promise<CovarianceModel> {
  checkReadingSpelling(options);
  const file = fileOf(source, options);
  let only: CovarianceModel | undefined;
  for await (const model of readCovarianceModels(source, options)) {
    if (only) {
      const advice = "Pick one by a name or accession of its own, or use readCovarianceModels.";
      throw new ModelError("bad-argument", `There are several models: ${only.name}, ${model.name}. ${advice}`, {
        file,
      });
    }
    only = model;
  }
  if (only) return only;
  throw new ModelError("wrong-format", "There is no model: the file is empty.", { file });
}
