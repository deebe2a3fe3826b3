import type { Command } from "commander";

/** The words that name a command under the program, such as `["cm", "link"]`. */
export const pathOf = (command: Command): string[] =>
  command.parent ? [...pathOf(command.parent), command.name()] : [];
