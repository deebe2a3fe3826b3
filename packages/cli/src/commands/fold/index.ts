import type { Command } from "commander";
import { choice, decimal, integer, memoryLimitOption } from "../../flags.ts";
import { addInputFlags, SEQUENCES } from "../../input-flags.ts";
import { lazily } from "../../lazily.ts";
import { plotOption } from "../../plots/flag.ts";

export function addFoldCommand(program: Command): void {
  const fold = program
    .command("fold")
    .description("fold each RNA into a structure with the most base pairs")
    .argument("<sequences>", SEQUENCES)
    .option("--count", "count all structures, and those with the most pairs")
    .option("--top <k>", "list the k best structures", integer({ min: 1 }))
    .option("--within <pairs>", "list the structures at most this many pairs short of the best", integer({ min: 0 }))
    .option("--posterior", "list base pairs with their posterior probabilities")
    .option("--min-probability <p>", "leave out less probable pairs", decimal({ min: 0, max: 1 }), 0.01)
    .option("--temperature <t>", "a structure weighs exp(pairs / t)", decimal({ min: 0.001 }), 1)
    .option("--min-loop <bases>", "the fewest bases that a pair encloses", integer({ min: 0, max: 1000 }), 3)
    .option("--no-wobble", "do not pair G with U")
    .addOption(choice("--format <format>", "output format", ["text", "json"]))
    .addOption(plotOption("each structure as arcs"))
    .addOption(memoryLimitOption());
  addInputFlags(fold).action(lazily(() => import("./fold.ts")));
}
