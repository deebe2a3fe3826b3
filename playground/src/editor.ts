import { byId, make } from "./dom.ts";
import { highlighted } from "./highlight.ts";

/** A text area whose letters are invisible, over a coloured copy of them, with the numbers of the lines beside it. */
export class Editor {
  readonly #area = byId<HTMLTextAreaElement>("source");

  constructor(onEdit: () => void) {
    this.#area.oninput = () => {
      this.#paint();
      onEdit();
    };
  }

  get text(): string {
    return this.#area.value;
  }

  set text(text: string) {
    this.#area.value = text;
    this.#paint();
    byId("editor").scrollTo(0, 0);
  }

  /** Marks the line of an error and scrolls to it. With no line, it removes the mark. */
  mark(line?: number): void {
    const numbers = Array.from(byId("numbers").children) as HTMLElement[];
    for (const [k, number] of numbers.entries()) number.classList.toggle("fault", k + 1 === line);
    const marked = line === undefined ? undefined : numbers[line - 1];
    if (marked) byId("editor").scrollTo(0, marked.offsetTop - byId("editor").clientHeight / 2);
  }

  #paint(): void {
    const [colours, numbers] = [new DocumentFragment(), new DocumentFragment()];
    // A text area shows a line after the last line break, and a `pre` does so only if that line has something in it.
    for (const part of highlighted(`${this.text} `)) colours.append(part);
    for (const k of this.text.split("\n").keys()) numbers.append(make("div", {}, String(k + 1)));
    byId("colours").replaceChildren(colours);
    byId("numbers").replaceChildren(numbers);
    // The browser scrolls the text area to the caret before the copy has grown to give it room.
    byId("editor").scrollBy(this.#area.scrollLeft, this.#area.scrollTop);
    this.#area.scrollTo(0, 0);
  }
}
