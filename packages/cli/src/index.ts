import { type Application, application } from "./application.ts";
import { commands } from "./commands/index.ts";

export const { run, work }: Application = application(commands, import.meta.url);
