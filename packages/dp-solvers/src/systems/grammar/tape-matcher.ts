import type { Index } from "@subproblem/dp-core";
import { ENOUGH } from "../forest.ts";
import { type Layout, layoutOf, VOID } from "./layout.ts";
import type { Match, Matcher } from "./matcher.ts";
import { callOnTerminals } from "./matcher.ts";
import type { NormalForm } from "./normal-form.ts";
import type { Point, Production } from "./production.ts";
import { isToken, regionOf, type Tape } from "./tape.ts";

interface Cursor extends Match {
  form: Production;
  /** The positions of the anchors. */
  readonly anchors: number[];
  /** The span that the only child must have. */
  pinned: number[] | undefined;
  stopped: boolean;
}

const at = (anchors: readonly number[], { anchor, offset }: Point): number => anchors[anchor] + offset;

/** Finds the ways in which the rules of a grammar cover a span of its inputs. */
export class TapeMatcher implements Matcher {
  readonly numbering: Layout;
  readonly goal: Index | undefined = undefined;
  /** A visit may match again, so each call takes a cursor of its own. */
  readonly #spare: Cursor[] = [];

  constructor(
    readonly form: NormalForm,
    readonly tapes: readonly Tape[],
  ) {
    this.numbering = layoutOf(
      form,
      tapes.map(({ tokens }) => tokens.length),
    );
  }

  isHelper(slot: number): boolean {
    return slot >= (this.numbering.tables[this.form.ownCount]?.base ?? Infinity);
  }

  match(slot: number, visit: (match: Match) => unknown, through?: readonly number[]): void {
    if (slot === VOID) return;
    const cursor = this.#spare.pop() ?? {
      form: this.form.productions[0],
      tails: [],
      terminals: [],
      weight: undefined,
      anchors: [],
      pinned: undefined,
      stopped: false,
    };
    cursor.stopped = false;
    for (const production of this.form.productionsOf[this.numbering.decode(slot, cursor.anchors)]) {
      if (cursor.stopped) break;
      if (!fitsSpan(production, cursor.anchors)) continue;
      cursor.form = production;
      if (production.cuts.length === 0) this.#finish(cursor, visit);
      else if (!through || production.arity !== 1) this.#cut(cursor, 0, visit);
      else {
        cursor.pinned = [];
        for (const tail of through) {
          if (this.numbering.decode(tail, cursor.pinned) !== production.children[0].nonterminal) continue;
          this.#cut(cursor, 0, (match) => match.tails[0] === tail && visit(match));
        }
        cursor.pinned = undefined;
      }
    }
    this.#spare.push(cursor);
  }

  #cut(cursor: Cursor, k: number, visit: (match: Match) => unknown): void {
    const { anchors, form, pinned } = cursor;
    const { tape, start, size, rest } = form.cuts[k];
    const anchor = 2 * this.tapes.length + k;
    let first = Math.max(at(anchors, start) + size.min, anchors[2 * tape + 1] - rest.max);
    let last = Math.min(at(anchors, start) + size.max, anchors[2 * tape + 1] - rest.min);
    if (pinned) {
      for (const [side, point] of form.children[0].bounds.entries()) {
        if (point.anchor !== anchor) continue;
        first = Math.max(first, pinned[side] - point.offset);
        last = Math.min(last, pinned[side] - point.offset);
      }
    }
    for (let position = first; position <= last && !cursor.stopped; position++) {
      anchors[anchor] = position;
      if (k + 1 < form.cuts.length) this.#cut(cursor, k + 1, visit);
      else this.#finish(cursor, visit);
    }
  }

  #finish(cursor: Cursor, visit: (match: Match) => unknown): void {
    const { anchors, tails, terminals } = cursor;
    const { literals, children, sources, limits } = cursor.form;
    const { tapes } = this;
    for (const { tape, at: point, token } of literals)
      if (!isToken(tapes[tape].tokens[at(anchors, point)], token)) return;
    for (let k = 0; k < children.length; k++) {
      const { nonterminal, bounds } = children[k];
      const { origin, coefficients } = this.numbering.tables[nonterminal];
      let slot = origin;
      let covered = 0;
      for (let side = 0; side < bounds.length; side += 2) {
        const from = at(anchors, bounds[side]);
        const to = at(anchors, bounds[side + 1]);
        slot += coefficients[side] * from + coefficients[side + 1] * to;
        covered += to - from;
      }
      // Without this, a sibling on the whole span would look like a cycle.
      if (covered === 0 && !this.form.nullable[nonterminal]) return;
      tails[k] = slot;
    }
    for (let k = 0; k < sources.length; k++) {
      const source = sources[k];
      if (source.kind === "constant") terminals[k] = source.value;
      else if (source.kind === "char") terminals[k] = tapes[source.tape].tokens[at(anchors, source.from)];
      else if (source.kind === "position") terminals[k] = at(anchors, source.from);
      else terminals[k] = regionOf(tapes[source.tape], at(anchors, source.from), at(anchors, source.to));
    }
    if (!limits.accepts || callOnTerminals(limits.accepts, cursor.form, terminals))
      cursor.stopped = visit(cursor) === ENOUGH;
  }
}

function fitsSpan({ sizes, limits: { band } }: Production, bounds: readonly number[]): boolean {
  for (let t = 0; t < sizes.length; t++) {
    const length = bounds[2 * t + 1] - bounds[2 * t];
    if (length < sizes[t].min || length > sizes[t].max) return false;
  }
  if (!band) return true;
  const difference = bounds[3] - bounds[2] - (bounds[1] - bounds[0]);
  return difference >= band.min && difference <= band.max;
}
