import { readingsOf, solversFor } from "./choices.ts";
import { byId, highlighted, make, pictureOf } from "./dom.ts";
import { examples } from "./examples.ts";
import type { Reply } from "./messages.ts";
import { Player } from "./player.ts";
import { Runner } from "./runner.ts";

/** The text of each example's file, put in by the build. */
declare const SOURCES: Readonly<Record<string, string>>;

const TYPING_MILLISECONDS = 250;

const [example, semiring, solver] = ["example", "semiring", "solver"].map((id) => byId<HTMLSelectElement>(id));
const progress = byId<HTMLProgressElement>("progress");
const runner = new Runner(show);
const player = new Player(runner);
let typing: number | undefined;

function setState(state: "running" | "done" | "stopped" | "failed", message = ""): void {
  document.body.dataset.state = state;
  byId<HTMLButtonElement>("stop").disabled = state !== "running";
  byId("status").textContent = { running: "Running…", stopped: "Stopped.", done: "", failed: "" }[state];
  Object.assign(byId("error"), { hidden: state !== "failed", textContent: message });
  progress.hidden = state !== "running";
  progress.removeAttribute("value");
}

/** A part of the results stays faint until the current run has filled it. */
function fill(id: string, ...content: (Node | string)[]): void {
  byId(id).replaceChildren(...content);
  byId(id).classList.remove("stale");
}

function show(reply: Reply): void {
  switch (reply.kind) {
    case "progress":
      if (reply.share === undefined) progress.removeAttribute("value");
      else progress.value = reply.share;
      break;
    case "value":
      fill("value", reply.value);
      fill("how", reply.how);
      break;
    case "solutions":
      fill(
        "solutions",
        ...reply.rows.map((row) =>
          make("tr", {}, ...row.map((text) => make("td", { className: text.includes("\n") ? "aligned" : "" }, text))),
        ),
      );
      fill("solutions-note", reply.note);
      break;
    case "chart":
      fill("chart", reply.svg ? pictureOf(reply.svg) : reply.note);
      break;
    case "order":
      // Earlier frames may be narrower or wider, and the card should not jump about.
      byId("order").removeAttribute("style");
      fill("order", reply.svg ? pictureOf(reply.svg) : reply.note);
      fill("order-note", reply.svg ? reply.note : "");
      player.load(reply.steps);
      break;
    case "frame": {
      const { style, offsetWidth, offsetHeight } = byId("order");
      style.width ||= `${offsetWidth}px`;
      style.minHeight ||= `${offsetHeight}px`;
      fill("order", pictureOf(reply.svg));
      player.catchUp();
      break;
    }
    case "done":
      setState("done");
      player.catchUp();
      break;
    case "failed":
      setState("failed", reply.message);
  }
}

function run(): void {
  clearTimeout(typing);
  for (const id of ["value", "how", "solutions", "solutions-note", "chart", "order", "order-note"])
    byId(id).classList.add("stale");
  player.load(0);
  setState("running");
  const inputs = Array.from(byId("inputs").querySelectorAll("textarea"), ({ value }) => value);
  runner.run({ example: example.value, inputs, semiring: semiring.value, solver: solver.value });
}

function offer(menu: HTMLSelectElement, choices: object): void {
  menu.replaceChildren(...Object.keys(choices).map((name) => new Option(name, name)));
}

function open(name: string): void {
  example.value = Object.hasOwn(examples, name) ? name : Object.keys(examples)[0];
  const { about, inputs, pose } = examples[example.value];
  const fields = Object.entries(inputs).map(([title, value]) => {
    const rows = Math.min(6, Math.max(value.split("\n").length, Math.ceil(value.length / 60)));
    return make("label", {}, title, make("textarea", { value, rows, spellcheck: false }));
  });
  byId("about").textContent = about;
  byId("inputs").replaceChildren(...fields);
  byId("source").replaceChildren(...highlighted(SOURCES[example.value]));
  const problem = pose(...Object.values(inputs));
  offer(semiring, readingsOf(problem));
  offer(solver, solversFor(problem));
  run();
}

example.append(...Object.entries(examples).map(([name, { title }]) => new Option(title, name)));
example.onchange = () => {
  history.replaceState(null, "", `#${example.value}`);
  open(example.value);
};
window.onhashchange = () => open(location.hash.slice(1));
semiring.onchange = solver.onchange = run;
byId("inputs").oninput = () => {
  clearTimeout(typing);
  typing = window.setTimeout(run, TYPING_MILLISECONDS);
};
byId("form").onsubmit = (event) => {
  event.preventDefault();
  run();
};
byId("stop").onclick = () => {
  clearTimeout(typing);
  runner.stop();
  player.load(0);
  setState("stopped");
};
open(location.hash.slice(1));
