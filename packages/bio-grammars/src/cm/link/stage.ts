import { type ModelRunOptions, withChart } from "../../run-options.ts";

/** The options for one of several passes over a table, which takes the progress of them all `from` one share `to` another. */
export function stage(options: ModelRunOptions, from: number, to: number): ModelRunOptions {
  const { onProgress } = options;
  return withChart({
    ...options,
    onProgress:
      onProgress && (({ done, total }) => onProgress({ done: from + (to - from) * (done / total || 0), total: 1 })),
  });
}
