import type { CommandGroup } from "../application.ts";
import { addAlignCommand } from "./align/index.ts";
import { addCmCommands } from "./cm/index.ts";
import { addFoldCommand } from "./fold/index.ts";
import { addHmmCommands } from "./hmm/index.ts";
import { addSeqCommands } from "./seq/index.ts";

/**
 * One line a group, in the order of the help. A group's `index.ts` declares only arguments and flags, as every run
 * loads it; the code behind them comes in through `lazily` or `asBatch`.
 */
export const commands: readonly CommandGroup[] = [
  addAlignCommand,
  addHmmCommands,
  addCmCommands,
  addFoldCommand,
  addSeqCommands,
];
