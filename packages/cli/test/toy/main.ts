import { run } from "./index.ts";

void run(process.argv.slice(2));
