// The search spaces of pairwise alignment. An alignment grows at its right end. A deletion is a letter of the first
// sequence against a gap, and an insertion a letter of the second.
import {
  char,
  type Grammar,
  grammar,
  none,
  param,
  type Rule,
  region,
  rule,
  type Span,
  type Sub,
  tapes,
} from "@subproblem/dp-core";

/**
 * `global` aligns all of both sequences, `local` a part of each, `semiglobal` all with free gaps at the ends, and
 * `infix` all of the first with a part of the second.
 */
export type AlignmentMode = "global" | "local" | "semiglobal" | "infix";

/** Needleman and Wunsch's rules. `start` gets the letters of each sequence that are passed over free, here none. */
export type LinearGapRules = {
  start: [a: string, b: string];
  pair: [before: Sub, a: string, b: string];
  delete: [before: Sub, a: string];
  insert: [before: Sub, b: string];
};

/** `delete` and `insert` open a gap. `start` and `end` get the letters of each sequence that are passed over free. */
export type AffineGapRules = LinearGapRules & {
  extendDelete: [before: Sub, a: string];
  extendInsert: [before: Sub, b: string];
  end: [before: Sub, a: string, b: string];
};

export type AlignmentGrammar = Grammar<AffineGapRules, Span>;

/** The least and greatest `j - i` of the cells that an alignment may pass through. */
export interface Diagonals {
  readonly min: number;
  readonly max: number;
}

type Rules = Record<string, (Rule | string)[]>;

const pair = (before: string): Rule => rule("pair", before, tapes(char, char));
const deletion = (before: string, name = "delete"): Rule => rule(name, before, tapes(char, none));
const insertion = (before: string, name = "insert"): Rule => rule(name, before, tapes(none, char));

/** A rule that passes over letters free: of neither sequence, of one, or of both. */
const free = (name: string, ...before: string[]) => ({
  neither: rule(name, ...before, param(""), param("")),
  a: (min = 0) => rule(name, ...before, tapes(region({ min }), none), param("")),
  b: (min = 0) => rule(name, ...before, param(""), tapes(none, region({ min }))),
  both: rule(name, ...before, tapes(region(), region())),
});

/** Adds the mode's free ends to alternatives for `Any`. Outside `global`, this spells some alignments more than once. */
function withEnds(mode: AlignmentMode, steps: (Rule | string)[]): Rules {
  const [start, end] = [free("start"), free("end", "Any")];
  if (mode === "global") return { Any: [...steps, start.neither] };
  if (mode === "local") return { Alignment: [end.both], Any: [start.both, ...steps] };
  if (mode === "infix") return { Alignment: [end.b()], Any: [...steps, start.b()] };
  return { Alignment: [end.a(), end.b()], Any: [...steps, start.a(), start.b()] };
}

/** Needleman and Wunsch 1970, and Smith and Waterman 1981: every letter of a gap costs the same. */
const linear = (mode: AlignmentMode): Rules => withEnds(mode, [pair("Any"), deletion("Any"), insertion("Any")]);

/** Gotoh 1982. A gap may open right after its like, which never pays while opening costs more than extending. */
const gotoh = (mode: AlignmentMode): Rules => ({
  ...withEnds(mode, [pair("Any"), "Delete", "Insert"]),
  Delete: [deletion("Delete", "extendDelete"), deletion("Any")],
  Insert: [insertion("Insert", "extendInsert"), insertion("Any")],
});

/** One derivation for each alignment, whatever the costs: a nonterminal for each kind of last column. */
function unambiguous(mode: AlignmentMode): Rules {
  const start = free("start");
  const columns = (starts: (Rule | string)[], beforeDelete: string[] = [], beforeInsert: string[] = []): Rules => ({
    Any: [...starts, "Pair", "Delete", "Insert"],
    Pair: [pair("Any")],
    Delete: [deletion("Delete", "extendDelete"), ...["Pair", "Insert", ...beforeDelete].map((each) => deletion(each))],
    Insert: [
      insertion("Insert", "extendInsert"),
      ...["Pair", "Delete", ...beforeInsert].map((each) => insertion(each)),
    ],
  });
  if (mode === "global") {
    return { Alignment: [free("end", "Any").neither], ...columns([]), Pair: [pair("Any"), start.neither] };
  }
  // The empty alignment stands once, and any other starts and ends with a pair.
  if (mode === "local") return { Alignment: [start.both, free("end", "Pair").both], ...columns([start.both]) };
  // The part of the second sequence neither starts nor ends against a gap, as that letter could be left out free.
  if (mode === "infix") {
    return {
      Alignment: [start.b(), free("end", "Pair").b(), free("end", "Delete").b()],
      ...columns(["Start"], ["Start"]),
      Start: [start.b()],
    };
  }
  // A free gap is a whole run, so no gap of its own kind may touch it.
  return {
    Alignment: [
      free("end", "Pair").a(),
      ...["Insert", "FreeInsert"].map((before) => free("end", before).a(1)),
      ...["Pair", "Delete", "FreeDelete"].map((before) => free("end", before).b(1)),
      start.a(),
      start.b(1),
    ],
    ...columns([start.a(), start.b(1)], ["FreeInsert"], ["FreeDelete"]),
    FreeDelete: [start.a(1)],
    FreeInsert: [start.b(1)],
  };
}

/**
 * The same alignments, for ranking. A local one can end in any cell, and to rank those ends as alternatives of one
 * subproblem would hold them all at once. Here the free ends are passed over a letter at a time.
 */
function stepwise(mode: AlignmentMode): Rules {
  if (mode !== "local") return unambiguous(mode);
  return {
    ...unambiguous(mode),
    Alignment: [free("start").both, "RestA"],
    RestA: ["RestB", rule("end", "RestA", tapes(char, none), param(""))],
    RestB: ["Pair", rule("end", "RestB", param(""), tapes(none, char))],
  };
}

const forms = { linear, gotoh, unambiguous, stepwise };
export type Form = keyof typeof forms;

function within(band: Diagonals, rules: Rules): Rules {
  const narrow = (each: Rule | string): Rule | string => (typeof each === "string" ? each : each.banded(band));
  const isPastEnd = (head: string): boolean => ["Alignment", "RestA", "RestB"].includes(head);
  return Object.fromEntries(
    Object.entries(rules).map(([head, list]) => [head, isPastEnd(head) ? list : list.map(narrow)]),
  );
}

const MOST_KEPT = 256;
const built = /* @__PURE__ */ new Map<string, AlignmentGrammar>();

/** The same object each time, as kernels are cached by it. The short forms lack some of the rules. */
export function grammarOf(form: Form, mode: AlignmentMode, band?: Diagonals): AlignmentGrammar {
  const key = `${form} ${mode} ${band?.min} ${band?.max}`;
  if (!built.has(key)) {
    if (built.size === MOST_KEPT) built.clear();
    const rules = forms[form](mode);
    const made: Grammar = grammar("Alignment" in rules ? "Alignment" : "Any", band ? within(band, rules) : rules);
    built.set(key, made as AlignmentGrammar);
  }
  return built.get(key) as AlignmentGrammar;
}
