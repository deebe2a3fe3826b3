import {
  algebra,
  char,
  countAlgebra,
  cross,
  data,
  empty,
  fromSimple,
  grammar,
  grid,
  indexedGrammar,
  intervals,
  maxPlus,
  minPlus,
  none,
  pareto,
  product,
  recurrence,
  recurrences,
  region,
  rule,
  SubproblemError,
  sub,
  subsets,
  tapes,
  treeAlgebra,
  weights,
} from "@subproblem/dp-core";
import { expect, test } from "vitest";

function expectRefusal(work: () => unknown, code: string, parts: string[]): void {
  expect(work).toThrow(SubproblemError);
  expect(work).toThrow(expect.objectContaining({ code }));
  for (const part of parts) expect(work).toThrow(part);
}

const nil = rule("nil", empty);
const text = grammar("S", { S: [rule("more", "S", char), nil] });
const one = ({ one }) => one;

test.each([
  ["an undefined start", { T: [nil] }, ['"S"', "not defined"]],
  ["an undefined nonterminal", { S: [rule("plus", "S", "+"), nil] }, ['rule "plus" of "S"', 'literal("+")']],
  ["an undefined pass-through", { S: ["T", nil] }, ['"T"', 'pass-through of "S"']],
  ["an unreachable nonterminal", { S: [nil], T: [rule("lost", char)] }, ['"T"', "unreachable", 'rule "lost"']],
  [
    "an unproductive nonterminal",
    { S: [rule("go", "T")], T: [rule("spin", "T", char)] },
    ['"T" is unproductive', 'rule "spin"', "base case"],
  ],
  ["a nonterminal with no alternatives", { S: [nil, "T"], T: [] }, ['"T"', "no alternatives"]],
  ["a tape mismatch", { S: [rule("two", tapes(char, none)), rule("one", char)] }, ['rule "one"', 'rule "two"']],
  ["a band on one tape", { S: [rule("one", char).banded({ min: 0, max: 1 })] }, ["Tape mismatch", 'rule "one"']],
  ["a span for one of two tapes", { S: [rule("two", tapes(char, char)).spanning({ max: 1 })] }, ['rule "two"']],
  ["a terminal as an alternative", { S: [char] }, ['"S"', "rule(name"]],
])("a grammar with %s is refused by name", (_, rules, parts) => {
  expectRefusal(() => grammar("S", rules as never), "bad-grammar", parts);
});

test.each([
  [() => algebra(text, { nil: () => 0 } as never), ['rule "more"']],
  [() => weights(text, maxPlus, { moer: () => 1 } as never), ['"moer"', "more, nil"]],
  [() => product(countAlgebra(text), treeAlgebra(text)), ["counting", "second"]],
  [() => pareto(weights(text, maxPlus), countAlgebra(text) as never), ["counting", "Pareto"]],
  [() => product(weights(text, maxPlus), treeAlgebra(grammar("S", { S: [nil] })) as never), ["two grammars"]],
])("an algebra that does not fit is refused (%#)", (work, parts) => {
  expectRefusal(work, "bad-algebra", parts);
});

test.each([
  [() => grid(0), "size of a grid"],
  [() => grid(2.5), "2.5"],
  [() => intervals(-1), "intervals"],
  [() => subsets(32), "at most 31"],
  [() => cross(grid(2), 3 as never), "A space"],
  [() => recurrence({ zero: 0 } as never, grid(1), one), "zero, one, plus and times"],
  [() => recurrence(minPlus, grid(1), undefined), "rule"],
  [() => recurrences(minPlus, { a: grid(1) }, {} as never), 'table "a"'],
  [() => recurrence(minPlus, grid(1), one).over(maxPlus, undefined), "lift"],
  [() => fromSimple(text as never), "simple recurrence"],
  [() => region({ min: 3, max: 2 }), "max of a region"],
  [() => region(3 as never), "{ min, max }"],
  [() => nil.spanning(3 as never), "{ min, max }"],
  [() => nil.banded({ min: 1, max: 0 }), 'rule "nil"'],
  [() => tapes(char, empty), "tapes"],
  [() => weights(text, maxPlus, { more: 1 } as never), 'rule "more"'],
  [() => countAlgebra(text).on("a", "b"), "reads 1 input"],
  [() => countAlgebra(text).on(5 as never), "string or an array"],
  [() => pareto(treeAlgebra(text), treeAlgebra(text)), "with a choice"],
  [() => indexedGrammar(grid(1), { late: [data(), sub] }, () => {}), 'rule "late"'],
])("a bad argument is refused at once (%#)", (work, part) => {
  expectRefusal(work, "bad-argument", [part]);
});

test("a grammar may declare names that none of its rules has", () => {
  const bare = grammar("S", { S: [nil] }, { ruleNames: ["more", "nil"] });
  expect(algebra(bare, { nil: () => 0, more: () => 1 } as never).grammar.ruleNames).toEqual(["nil", "more"]);
});

test("a grammar lists each rule's name once, and counts its tapes", () => {
  const shared = grammar("S", { S: [rule("step", "S", tapes(char, none)), rule("step", "S", tapes(none, char)), nil] });
  expect([shared.ruleNames, shared.tapeCount]).toEqual([["step", "nil"], 2]);
});
