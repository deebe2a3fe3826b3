import { createHash } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import type { Command } from "commander";
import manifest from "../../../../package.json";
import { pathOf } from "../command-path.ts";
import { UsageError } from "../errors.ts";
import { jsonLine } from "../formats.ts";

type Sources = ReadonlyMap<string, () => AsyncIterable<Uint8Array>>;

/** Sixteen hex digits that change with anything that can change the output: version, flags, and the inputs' content. */
export async function fingerprint(command: Command, header: string, sources: Sources): Promise<string> {
  const { threads: _threads, output: _output, ...flags } = command.opts();
  const sortedFlags = Object.entries(flags).sort(([a], [b]) => (a < b ? -1 : 1));
  const whole = createHash("sha256").update(
    jsonLine([manifest.version, pathOf(command), command.args, sortedFlags, header]),
  );
  for (const bytes of sources.values()) {
    const file = createHash("sha256");
    for await (const block of bytes()) file.update(block);
    whole.update(file.digest());
  }
  return whole.digest("hex").slice(0, 16);
}

export function refuseOverwritingInput(output: string, sources: Sources): void {
  const identity = (path: string): string | undefined => {
    const found = existsSync(path) ? statSync(path, { bigint: true }) : undefined;
    return found?.isFile() ? `${found.dev}:${found.ino}` : undefined;
  };
  const target = identity(output);
  if (target && [...sources.keys()].some((path) => path !== "-" && identity(path) === target)) {
    throw new UsageError(`--output ${output} would replace an input; name another file`);
  }
}
