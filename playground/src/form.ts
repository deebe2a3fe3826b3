// The menus and the fields of inputs.
import { byId, make } from "./dom.ts";
import { examples, OWN_PROGRAM } from "./examples.ts";
import type { Job, Menu } from "./messages.ts";

const OWN = {
  title: "Your own program",
  about: "Edit the source, or paste a program from the manual, and press Run.",
  inputs: {},
};
const MOST_ROWS = 14;
const LETTERS_IN_A_ROW = 40;

const entries = { ...examples, [OWN_PROGRAM]: OWN };
export const [exampleMenu, semiringMenu, solverMenu] = ["example", "semiring", "solver"].map((id) =>
  byId<HTMLSelectElement>(id),
);
exampleMenu.append(...Object.entries(entries).map(([name, { title }]) => new Option(title, name)));

export const isExample = (name: string): boolean => Object.hasOwn(entries, name);

export function offer(menu: HTMLSelectElement, { entries, chosen }: Menu): void {
  menu.replaceChildren(...entries.map((name) => new Option(name, name, false, name === chosen)));
}

/** A field with no text in `texts` gets the example's own. */
export function showExample(name: string, texts: readonly string[] = []): void {
  exampleMenu.value = name;
  const { about, inputs } = entries[exampleMenu.value as keyof typeof entries];
  const fields = Object.entries<string>(inputs).map(([title, first], k) => {
    const value = texts[k] ?? first;
    const rows = Math.min(MOST_ROWS, Math.max(value.split("\n").length, Math.ceil(value.length / LETTERS_IN_A_ROW)));
    return make("label", {}, title, make("textarea", { value, rows, spellcheck: false }));
  });
  byId("about").textContent = about;
  byId("inputs").replaceChildren(...fields);
}

export function showForm({ example, inputs, semiring, solver }: Job): void {
  showExample(example, inputs);
  // The worker says what else is on offer once it knows the problem.
  offer(semiringMenu, { entries: [semiring], chosen: semiring });
  offer(solverMenu, { entries: [solver], chosen: solver });
}

export const readForm = (): Job => ({
  example: exampleMenu.value,
  inputs: Array.from(byId("inputs").querySelectorAll("textarea"), ({ value }) => value),
  semiring: semiringMenu.value,
  solver: solverMenu.value,
});
