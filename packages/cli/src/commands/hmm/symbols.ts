import type { InputOptions } from "@subproblem/bio-seq";
import { type InputFlags, modelInput } from "../../input-flags.ts";

export interface SymbolFlags extends InputFlags {
  readonly missing?: string;
}

/** A discrete model's symbols may be any characters, those of gaps too. */
export const symbolInput = (flags: SymbolFlags): InputOptions => ({
  ...modelInput(flags),
  anyCharacter: true,
  unalign: false,
});
