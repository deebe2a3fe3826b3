import type { Command, Option } from "commander";
import type { Surface } from "./surface.ts";

/** The subcommands and flags of each command, with a flag's choices as `--flag=choice`. */
export function commandSurface(command: Command, above = "command"): Surface {
  const holder = `${above} ${command.name()}`;
  const names = new Set([...command.commands.map((each) => each.name()), ...command.options.flatMap(spellingsOf)]);
  const below = command.commands.flatMap((each) => [...commandSurface(each, holder)]);
  return new Map(names.size > 0 ? [[holder, names], ...below] : below);
}

function spellingsOf({ short, long, argChoices = [] }: Option): string[] {
  const flags = [short, long].filter((flag) => flag !== undefined);
  return [...flags, ...argChoices.map((choice) => `${long ?? short}=${choice}`)];
}
