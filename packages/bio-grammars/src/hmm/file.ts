import { readLines, type Source, type SourceOptions } from "@subproblem/bio-seq";
import { ModelError } from "../errors.ts";
import { checkReadingSpelling } from "../spelling.ts";
import { alignmentAdvice } from "../wrong-file.ts";
import { FORMAT_VERSION, type HiddenMarkovModel, hiddenMarkovModel } from "./model.ts";

const MOST_LETTERS = 2 ** 28;

function parseJson(text: string, file: string | undefined): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = /position (\d+)/.exec(message)?.[1];
    const endsEarly = /end of (JSON|data)/.test(message) || Number(offset) >= text.trimEnd().length;
    if (endsEarly) throw new ModelError("truncated", "The JSON ends early. Is the file cut off?", { file });
    const line = offset === undefined ? undefined : text.slice(0, Number(offset)).split("\n").length;
    const cause = message.replace(/( in JSON)? at position.*/s, "").replace(/\s+/g, " ");
    throw new ModelError("wrong-format", `This is not valid JSON: ${cause}.`, { file, line });
  }
}

/**
 * Reads a model from JSON, in any encoding and compression that `readLines` knows.
 * @throws ModelError as {@link hiddenMarkovModel} does, and `wrong-format` or `truncated` for what is not JSON.
 * @example await readHmm(fileSource("casino.json"))
 */
export async function readHmm(source: Source, options: SourceOptions = {}): Promise<HiddenMarkovModel> {
  checkReadingSpelling(options);
  const { file = (source as { name?: string } | undefined)?.name } = options;
  let text = "";
  let begun = false;
  for await (const line of readLines(source, { file })) {
    if (!begun && /^\s*[^\s{]/.test(line)) {
      const advice = line.startsWith("HMMER") ? "It is a profile HMM: score with it instead" : 'It must start with "{"';
      throw new ModelError(
        "wrong-format",
        alignmentAdvice(line, "hmmbuild") ?? `This is not a model in JSON. ${advice}.`,
        { file },
      );
    }
    begun ||= line.trim() !== "";
    text += `${line}\n`;
    if (text.length > MOST_LETTERS) throw new ModelError("too-large", "A model may take 256 MB at most.", { file });
  }
  if (!begun) throw new ModelError("truncated", "The file is empty: it holds no model.", { file });
  const description = parseJson(text, file);
  try {
    return hiddenMarkovModel(description);
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(error.code, error.message, { file }) : error;
  }
}

/** The model as JSON with a `formatVersion`, a row to a line. Reading it back gives the same numbers exactly. */
export function formatHmm(model: HiddenMarkovModel): string {
  const list = (items: readonly unknown[]): string => `[${items.map((item) => JSON.stringify(item)).join(", ")}]`;
  const fields = Object.entries(hiddenMarkovModel(model)).map(([field, items]) => {
    const text = Array.isArray(items[0]) ? `[\n    ${items.map(list).join(",\n    ")}\n  ]` : list(items);
    return `  "${field}": ${text}`;
  });
  return `{\n  "formatVersion": ${FORMAT_VERSION},\n${fields.join(",\n")}\n}\n`;
}
