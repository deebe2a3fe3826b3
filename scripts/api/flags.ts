import type { Argument, Command, Option } from "commander";
import { pathOf } from "../../packages/cli/src/command-path.ts";

/** Every command with its arguments, flags, choices and defaults. The wording of the help is no promise. */
export const flagReport = (program: Command): string =>
  `${["# The command's arguments and flags. `pnpm api` writes this file.", ...blocksOf(program)].join("\n\n")}\n`;

function blocksOf(command: Command): string[] {
  const usage = ["subproblem", ...pathOf(command), ...command.registeredArguments.map(argumentText)].join(" ");
  const flags = command.options.map((option) => `  ${option.flags}${detailsOf(option)}`);
  return [[usage, ...flags].join("\n"), ...command.commands.flatMap(blocksOf)];
}

function argumentText(argument: Argument): string {
  const name = `${argument.name()}${argument.variadic ? "..." : ""}`;
  return `${argument.required ? `<${name}>` : `[${name}]`}${detailsOf(argument)}`;
}

function detailsOf(part: Argument | Option): string {
  const details = [
    "mandatory" in part && part.mandatory && "required",
    part.argChoices?.join("|"),
    part.defaultValue !== undefined && `default ${JSON.stringify(part.defaultValue)}`,
  ].filter(Boolean);
  return details.length > 0 ? ` (${details.join("; ")})` : "";
}
