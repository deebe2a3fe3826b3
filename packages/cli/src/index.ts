import { type Application, application } from "./application.ts";
import { commands } from "./commands/index.ts";
import { withSimd } from "./keep-simd.ts";

const command = application(commands, import.meta.url);

export const run: Application["run"] = (args) => withSimd(args, () => command.run(args));
export const work: Application["work"] = command.work;
