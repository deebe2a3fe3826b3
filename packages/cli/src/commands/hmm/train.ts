import { formatHmm, readHmm, trainHmm } from "@subproblem/bio-grammars";
import { collect } from "@subproblem/bio-seq";
import { inFile } from "../../errors.ts";
import { jsonLine } from "../../formats.ts";
import { nameOf, sequencesIn, sourceOf } from "../../input.ts";
import { note, warn } from "../../messages.ts";
import { print } from "../../output.ts";
import { withProgress } from "../../progress.ts";
import { type SymbolFlags, symbolInput } from "./symbols.ts";

interface Flags extends SymbolFlags {
  readonly iterations: number;
  readonly tolerance?: number;
  readonly pseudocount: number;
  readonly format: "text" | "json";
  readonly memoryLimit?: number;
}

export default async function train(modelPath: string, path: string, { format, ...options }: Flags): Promise<void> {
  const first = await readHmm(sourceOf(modelPath));
  const records = await collect(sequencesIn(path, symbolInput(options)));
  const { model, logLikelihoods, converged } = await withProgress((onProgress) =>
    trainHmm(first, records, { ...options, onProgress }),
  ).catch((error: unknown) => {
    throw inFile(nameOf(path), error);
  });
  const count = logLikelihoods.length - 1;
  if (count > 0) {
    const [before, after] = [logLikelihoods[0], logLikelihoods[count]].map((log) => log.toFixed(4));
    const change = (logLikelihoods[count] - logLikelihoods[count - 1]).toPrecision(2);
    note(`log likelihood ${before} at first, ${after} after iteration ${count}, which changed it by ${change}`);
  }
  if (options.tolerance && !converged) warn("--tolerance was not met; give more --iterations");
  const text = formatHmm(model);
  print(format === "json" ? jsonLine(JSON.parse(text)) : text);
}
