// `pnpm build` fills dist/; `pnpm build --no-types` leaves out the slow part, the declarations.
import { parseArgs } from "node:util";
import { buildDist } from "./build/dist.ts";

const { values } = parseArgs({ options: { "no-types": { type: "boolean" } } });

// npm runs `prepare` alone, whether it packs a folder or installs from git. pnpm runs `prepack` for those, and
// `prepare` also on every install in this checkout, which must be quick and must not fail on unfinished code.
const event = process.env.npm_lifecycle_event;
const isPnpm = /pnpm(\.c?js|\.exe)?$/.test(process.env.npm_execpath ?? "");

if (event === "prepare" && isPnpm) {
  await buildDist({ types: false }).catch((error) => console.warn(`dist/ was not rebuilt: ${error.message}`));
} else {
  await buildDist({ types: !values["no-types"] });
}
