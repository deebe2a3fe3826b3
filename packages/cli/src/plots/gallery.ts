import { type Block, caption, figure, flow, label, stack } from "@subproblem/dp-pictures/internal";
import type { Command } from "commander";
import { warn } from "../messages.ts";
import { plotFile } from "./plot-file.ts";

const MOST_PANELS = 24;
const PAGE_WIDTH = 1000;

/** A picture with a panel for each of the first results. */
export class Gallery {
  readonly #write: (svg: string) => void;
  readonly #panels: Block[] = [];
  #count = 0;

  constructor(
    command: Command,
    private readonly title: string,
    private readonly keys: readonly Block[],
  ) {
    this.#write = plotFile(command);
  }

  /** `draw` is not called once the picture is full. */
  add(name: string, detail: string, draw: () => readonly Block[]): void {
    if (++this.#count > MOST_PANELS) return;
    const heading = stack([caption(label(name, 72), { size: 12, bold: true }), caption(detail)], 3);
    this.#panels.push(stack([heading, ...draw()], 6));
  }

  finish(): void {
    const leftOut = this.#count > MOST_PANELS ? `the first ${MOST_PANELS} of ${this.#count} results` : "";
    const panels = this.#count > 0 ? flow(this.#panels, PAGE_WIDTH, 32, 22) : caption("There are no results.");
    const notes = leftOut ? [caption(`Only ${leftOut} are shown.`)] : [];
    this.#write(figure(this.title, [panels, flow(this.keys, PAGE_WIDTH, 16), ...notes]));
    if (leftOut) warn(`--plot shows only ${leftOut}`);
  }
}
