// Builds the playground, and serves it or writes it to a folder.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { integer } from "../packages/cli/src/flags.ts";
import { buildPlayground } from "./build.ts";
import { serve } from "./serve.ts";

const command: Command = new Command("pnpm playground")
  .option("--port <number>", "the port on 127.0.0.1; 0 for any that is free", integer({ min: 0, max: 65535 }), 8642)
  .option("--out <folder>", "write the static files there, and serve nothing")
  .parse();
const { port, out } = command.opts<{ port: number; out?: string }>();
const files = await buildPlayground();

if (out === undefined) {
  const { url } = await serve(files, port).catch(({ message }) => command.error(`${message}. Try --port 0.`));
  console.log(`The playground is at ${url} (Ctrl+C ends it).`);
} else {
  mkdirSync(out, { recursive: true });
  for (const [name, text] of files) writeFileSync(join(out, name), text);
}
