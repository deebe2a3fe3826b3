import { byId } from "./dom.ts";
import { Editor } from "./editor.ts";
import { OWN_PROGRAM } from "./examples.ts";
import { exampleMenu, isExample, offer, readForm, semiringMenu, showExample, showForm, solverMenu } from "./form.ts";
import { fragmentOf, isLink, jobIn, LinkError } from "./link.ts";
import type { Job, Reply } from "./messages.ts";
import { Player } from "./player.ts";
import { clearFadedResults, fadeResults, showResult } from "./results.ts";
import { Runner } from "./runner.ts";

/** The text of each example's file, put in by the build. */
declare const SOURCES: Readonly<Record<string, string>>;

const TYPING_MILLISECONDS = 250;
const FIRST_EXAMPLE = exampleMenu.options[0].value;
const STATUS = { waiting: "", running: "Running…", stopped: "Stopped.", done: "", failed: "" };
const FROM_A_LINK = "This came from a link, and has not been run. Read the source, and press Run if you trust it.";
const FROM_BEFORE = "This is the source as you left it. Press Run to run it, or Reset to drop the changes.";

const progress = byId<HTMLProgressElement>("progress");
const runner = new Runner(show);
const player = new Player(runner);
const editor = new Editor(noteEdit);
/** Edited sources by their example, so that a look at another one loses nothing. */
const drafts = new Map<string, string>();
/** While this is set, only Run starts a run. A change of the inputs or the menus does not. */
let awaitsRun = false;
/** The source of the last run, and the one that the choices in the menus are about. */
let ranSource: string | undefined;
let menusSource: string | undefined;
let typing: number | undefined;

const isEdited = (): boolean => editor.text !== SOURCES[exampleMenu.value];

function presentJob(): Job {
  const job = { ...readForm(), isNewSource: editor.text !== menusSource };
  return isEdited() || job.example === OWN_PROGRAM ? { ...job, source: editor.text } : job;
}

function noteEdit(): void {
  if (isEdited()) drafts.set(exampleMenu.value, editor.text);
  else drafts.delete(exampleMenu.value);
  byId<HTMLButtonElement>("reset").disabled = !isEdited();
  byId("link").hidden = true;
}

function say(id: "error" | "notice", text: string): void {
  Object.assign(byId(id), { hidden: text === "", textContent: text });
}

function setState(state: keyof typeof STATUS, error = ""): void {
  document.body.dataset.state = state;
  byId<HTMLButtonElement>("stop").disabled = state !== "running" && !runner.hasProgram;
  byId("status").textContent = STATUS[state];
  say("error", error);
  progress.hidden = state !== "running";
  progress.removeAttribute("value");
}

function show(reply: Reply): void {
  showResult(reply);
  switch (reply.kind) {
    case "progress":
      if (reply.share === undefined) progress.removeAttribute("value");
      else progress.value = reply.share;
      break;
    case "menus":
      if (reply.example === OWN_PROGRAM && exampleMenu.value !== OWN_PROGRAM) {
        // A whole program was pasted over an example, whose inputs no longer apply.
        drafts.delete(exampleMenu.value);
        showExample(OWN_PROGRAM);
        noteEdit();
      }
      menusSource = ranSource;
      offer(semiringMenu, reply.semiring);
      offer(solverMenu, reply.solver);
      break;
    case "order":
      player.load(reply.steps);
      break;
    case "frame":
      player.catchUp();
      break;
    case "done":
      // A promise that the program left behind may have failed already.
      if (document.body.dataset.state === "running") setState("done");
      clearFadedResults();
      player.catchUp();
      break;
    case "failed":
      setState("failed", reply.line === undefined ? reply.message : `Line ${reply.line}: ${reply.message}`);
      editor.mark(reply.line);
  }
}

function run(): void {
  clearTimeout(typing);
  awaitsRun = false;
  say("notice", "");
  byId("link").hidden = true;
  editor.mark();
  fadeResults();
  player.load(0);
  runner.run(presentJob());
  ranSource = editor.text;
  setState("running");
}

function runUnlessHeld(): void {
  if (!awaitsRun) run();
}

function stop(): void {
  clearTimeout(typing);
  runner.stop();
  player.load(0);
  setState("stopped");
}

/** Shows a job, and runs nothing. */
function load(job: Job, notice: string): void {
  stop();
  awaitsRun = true;
  showForm(job);
  editor.text = job.source ?? SOURCES[job.example];
  menusSource = job.isNewSource ? undefined : editor.text;
  noteEdit();
  fadeResults();
  setState("waiting");
  say("notice", notice);
}

function openExample(name: string): void {
  const example = isExample(name) ? name : FIRST_EXAMPLE;
  // A draft may have come from a link.
  const source = drafts.get(example);
  load({ example, inputs: [], semiring: "", solver: "", source }, FROM_BEFORE);
  if (source === undefined) run();
  else clearFadedResults();
}

function showLinkError(error: unknown): void {
  if (!(error instanceof LinkError)) throw error;
  setState("failed", error.message);
}

async function openAddress(): Promise<void> {
  const { hash } = location;
  if (!isLink(hash)) return openExample(hash.slice(1));
  try {
    const job = await jobIn(hash);
    if (hash !== location.hash) return;
    load(isExample(job.example) ? job : { ...job, example: OWN_PROGRAM }, FROM_A_LINK);
  } catch (error) {
    load({ example: FIRST_EXAMPLE, inputs: [], semiring: "", solver: "", source: drafts.get(FIRST_EXAMPLE) }, "");
    showLinkError(error);
  }
  clearFadedResults();
}

async function share(): Promise<void> {
  history.replaceState(null, "", await fragmentOf(presentJob()));
  const link = Object.assign(byId<HTMLInputElement>("link"), { value: location.href, hidden: false });
  link.select();
  // There is no clipboard on an insecure site, and a browser may refuse it on any.
  const isCopied = await navigator.clipboard?.writeText(link.value).then(
    () => true,
    () => false,
  );
  byId("status").textContent = isCopied ? "The link is copied." : "Copy the link below.";
}

exampleMenu.onchange = () => {
  history.replaceState(null, "", `#${exampleMenu.value}`);
  openExample(exampleMenu.value);
};
window.onhashchange = openAddress;
semiringMenu.onchange = solverMenu.onchange = runUnlessHeld;
byId("inputs").oninput = () => {
  clearTimeout(typing);
  typing = window.setTimeout(runUnlessHeld, TYPING_MILLISECONDS);
};
byId("run").onclick = run;
document.onkeydown = (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run();
};
byId("stop").onclick = stop;
byId("reset").onclick = () => {
  editor.text = SOURCES[exampleMenu.value];
  noteEdit();
  run();
};
byId("share").onclick = () => share().catch(showLinkError);
await openAddress();
