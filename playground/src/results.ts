// The parts of the page that a run fills.
import { byId, make } from "./dom.ts";
import type { Reply } from "./messages.ts";
import { pictureOf } from "./picture.ts";

const PARTS = [
  "path",
  "reason",
  "value",
  "how",
  "solutions",
  "solutions-note",
  "chart",
  "chart-note",
  "order",
  "order-note",
];

function fill(id: string, ...content: (Node | string)[]): void {
  byId(id).replaceChildren(...content);
  byId(id).classList.remove("stale");
}

/** Each part stays faint until the next run has filled it. */
export function fadeResults(): void {
  for (const id of PARTS) byId(id).classList.add("stale");
  fill("output");
}

export function clearFadedResults(): void {
  for (const id of PARTS) if (byId(id).classList.contains("stale")) fill(id);
}

const rowOf = (texts: readonly string[]): Node =>
  make("tr", {}, ...texts.map((text) => make("td", { className: text.includes("\n") ? "aligned" : "" }, text)));

export function showResult(reply: Reply): void {
  switch (reply.kind) {
    case "output":
      byId("output").append(`${reply.line}\n`);
      break;
    case "explanation":
      fill("path", reply.path);
      fill("reason", reply.reason);
      break;
    case "value":
      fill("value", reply.value);
      fill("how", reply.how);
      break;
    case "solutions":
      fill("solutions", ...reply.rows.map(rowOf));
      fill("solutions-note", reply.note);
      break;
    case "chart":
      fill("chart", reply.svg ? pictureOf(reply.svg) : reply.note);
      fill("chart-note", reply.svg ? reply.note : "");
      break;
    case "order":
      // Earlier frames may be narrower or wider, and the card should not jump about.
      byId("order").removeAttribute("style");
      fill("order", reply.svg ? pictureOf(reply.svg) : reply.note);
      fill("order-note", reply.svg ? reply.note : "");
      break;
    case "frame": {
      const { style, offsetWidth, offsetHeight } = byId("order");
      style.width ||= `${offsetWidth}px`;
      style.minHeight ||= `${offsetHeight}px`;
      fill("order", pictureOf(reply.svg));
    }
  }
}
