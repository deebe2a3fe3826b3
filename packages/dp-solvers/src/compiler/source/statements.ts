// Runs a rule's statements on nodes. Each statement is told how to go on after it. So an `if` with a `return` in it becomes
// a conditional expression whose other side is the rest of the function, and a loop's body ends in `again` or `done`.
import { binary, block, fault, part } from "./build.ts";
import { foldOfLoop } from "./counted-loops.ts";
import type { Evaluator } from "./expressions.ts";
import { plainOperand } from "./globals.ts";
import type { Node, Type } from "./nodes.ts";
import { FIRST_CARRIED, intern, joined, literal, NOTHING, RESULT, RETURNED, variable } from "./nodes.ts";
import type { Declaration, Expression, For, ForOf, Statement, Switch } from "./syntax.ts";
import { namesIn, statementsIn } from "./syntax.ts";
import { unsupported } from "./tokens.ts";
import type { Scope, Value } from "./trace.ts";
import { isNode, UNDEFINED, UNUSABLE } from "./trace.ts";

/** The ways to leave a statement. Each translates all that follows, and gives the result. */
interface Exits {
  next(): Value;
  return(value: Value): Value;
  break?(): Value;
  continue?(): Value;
  /** How many locals, from the first, outlive all that follows. */
  readonly live: number;
}

const JUMPS = ["ReturnStatement", "ThrowStatement", "BreakStatement", "ContinueStatement"];
const mayJump = (statement: Statement): boolean => statementsIn(statement).some(({ type }) => JUMPS.includes(type));

function declare({ trace }: Evaluator, scope: Scope, name: string, value: Value | undefined, isConstant = false): void {
  scope.names.set(name, { number: trace.locals.push(value) - 1, isConstant });
}

const declaredBy = ({ declarations }: Declaration): string[] => declarations.flatMap(({ id }) => namesIn(id));

/** The scope of a list of statements, with the functions that they declare in place. */
function scopeOf(evaluator: Evaluator, statements: readonly Statement[], outer: Scope, isTop = false): Scope {
  const scope: Scope = isTop ? outer : { names: new Map(), outer };
  for (const each of statements) {
    if (each.type === "FunctionDeclaration") {
      // Outside strict mode, such a function would also replace the outer one.
      for (let around = scope.outer; around && !isTop; around = around.outer) {
        if (around.names.has(each.id?.name as string)) unsupported("two functions of one name");
      }
      declare(evaluator, scope, each.id?.name as string, { op: "closure", syntax: each, scope });
    } else if (each.type === "VariableDeclaration" && each.kind !== "var") {
      for (const name of declaredBy(each)) declare(evaluator, scope, name, undefined, each.kind === "const");
    }
  }
  return scope;
}

export function callClosure(evaluator: Evaluator, closure: Value & { op: "closure" }, args: readonly Value[]): Value {
  const {
    syntax: { type, id, params, body },
  } = closure;
  const live = evaluator.trace.locals.length;
  const own: Scope = { names: new Map(), outer: closure.scope };
  if (type === "FunctionExpression" && id) declare(evaluator, own, id.name, closure, true);
  for (const name of params.flatMap(namesIn)) declare(evaluator, own, name, undefined);
  for (const [k, pattern] of params.entries()) evaluator.bind(pattern, args[k] ?? UNDEFINED, own, true);
  if (body.type !== "BlockStatement") return evaluator.evaluate(body, own);
  const scope: Scope = { names: new Map(), outer: own };
  for (const each of statementsIn(body)) {
    if (each.type !== "VariableDeclaration" || each.kind !== "var") continue;
    for (const name of declaredBy(each))
      if (!params.flatMap(namesIn).includes(name)) declare(evaluator, scope, name, UNDEFINED);
  }
  const exits = { next: () => UNDEFINED, return: (value: Value) => value, live };
  return runAll(evaluator, body.body, scopeOf(evaluator, body.body, scope, true), exits);
}

function runAll(evaluator: Evaluator, statements: readonly Statement[], scope: Scope, exits: Exits): Value {
  for (const [k, statement] of statements.entries()) {
    if (mayJump(statement)) {
      return run(evaluator, statement, scope, {
        ...exits,
        next: () => runAll(evaluator, statements.slice(k + 1), scope, exits),
      });
    }
    run(evaluator, statement, scope, { ...exits, next: () => UNDEFINED, live: evaluator.trace.locals.length });
  }
  return exits.next();
}

function run(evaluator: Evaluator, statement: Statement, scope: Scope, exits: Exits): Value {
  const { trace } = evaluator;
  return trace.step((): Value => {
    switch (statement.type) {
      case "BlockStatement":
        return runAll(evaluator, statement.body, scopeOf(evaluator, statement.body, scope), exits);
      case "IfStatement": {
        const { test, consequent, alternate } = statement;
        const arm = (inner: Statement | null) => (): Value => {
          if (inner?.type === "FunctionDeclaration") unsupported("a function declared as the body of an `if`");
          return inner ? run(evaluator, inner, scope, exits) : exits.next();
        };
        return trace.branch(evaluator.plain(test, scope), arm(consequent), arm(alternate), exits.live);
      }
      case "ReturnStatement":
        return exits.return(statement.argument ? evaluator.evaluate(statement.argument, scope) : UNDEFINED);
      case "ThrowStatement":
        return trace.record(fault());
      case "BreakStatement":
        return exits.break?.() ?? unsupported("`break`");
      case "ContinueStatement":
        return exits.continue?.() ?? unsupported("`continue`");
      case "WhileStatement":
        return runFor(evaluator, { ...statement, init: null, update: null }, scope, exits);
      case "ForStatement":
        return runFor(evaluator, statement, scope, exits);
      case "ForOfStatement":
        return runForOf(evaluator, statement, scope, exits);
      case "SwitchStatement":
        return runSwitch(evaluator, statement, scope, exits);
      case "VariableDeclaration":
        for (const { id, init } of statement.declarations) {
          if (init || statement.kind !== "var")
            evaluator.bind(id, init ? evaluator.evaluate(init, scope) : UNDEFINED, scope, true);
        }
        return exits.next();
      case "ExpressionStatement":
        evaluator.perform(statement.expression, scope);
        return exits.next();
      default:
        return exits.next();
    }
  });
}

function runSwitch(evaluator: Evaluator, { discriminant, cases }: Switch, outer: Scope, exits: Exits): Value {
  const value = evaluator.plain(discriminant, outer);
  const bodyFrom = (first: number): Statement[] =>
    first < 0 ? [] : cases.slice(first).flatMap(({ consequent }) => consequent);
  const scope = scopeOf(evaluator, bodyFrom(0), outer);
  const enter = (k: number): Value => runAll(evaluator, bodyFrom(k), scope, { ...exits, break: exits.next });
  function tryFrom(k: number): Value {
    if (k === cases.length) return enter(cases.findIndex(({ test }) => !test));
    const { test } = cases[k];
    if (!test) return tryFrom(k + 1);
    const matches = binary("===", value, evaluator.plain(test, scope));
    return evaluator.trace.step(() =>
      evaluator.trace.branch(
        matches,
        () => enter(k),
        () => tryFrom(k + 1),
        exits.live,
      ),
    );
  }
  return tryFrom(0);
}

function runFor(
  evaluator: Evaluator,
  { init, test, update, body }: Omit<For, "type">,
  outer: Scope,
  exits: Exits,
): Value {
  const first: Statement[] = !init
    ? []
    : init.type === "VariableDeclaration"
      ? [init]
      : [{ type: "ExpressionStatement", expression: init as Expression }];
  const scope = scopeOf(evaluator, first, outer);
  const steps: Loop = {
    test: () => (test ? evaluator.plain(test, scope) : literal(true)),
    body: (inner) => run(evaluator, body, scope, inner),
    update: () => void (update && evaluator.perform(update, scope)),
  };
  return runAll(evaluator, first, scope, { ...exits, next: () => runLoop(evaluator, steps, exits) });
}

function runForOf(evaluator: Evaluator, { left, right, body }: ForOf, outer: Scope, exits: Exits): Value {
  const { trace } = evaluator;
  const given = evaluator.evaluate(right, scopeOf(evaluator, [left], outer));
  const mayLeave = statementsIn(body).some(({ type }) => type === "BreakStatement" || type === "ReturnStatement");
  // An iterable that is left early may have no end.
  const list = mayLeave ? given : evaluator.itemsOf(given);
  function visit(item: Value, inner: Exits): Value {
    const scope = scopeOf(evaluator, [left], outer);
    evaluator.bind(left.declarations[0].id, item, scope, true);
    return run(evaluator, body, scope, inner);
  }
  if (list.op === "list" && !mayLeave) {
    // The paths through each turn join again before the next.
    const next = (): Value => UNDEFINED;
    for (const item of list.items) visit(item, { ...exits, next, continue: next, live: trace.locals.length });
    return exits.next();
  }
  if (list.op === "list") {
    const from = (k: number): Value => {
      const next = (): Value => from(k + 1);
      return k < list.items.length
        ? visit(list.items[k], { ...exits, next, continue: next, break: exits.next })
        : exits.next();
    };
    return from(0);
  }
  if (mayLeave) evaluator.requireList(list);
  const local = trace.locals.push(literal(0)) - 1;
  const position = (): Node => trace.locals[local] as Node;
  const length = plainOperand(evaluator.member(list, literal("length")));
  const steps: Loop = {
    test: () => binary("<", position(), length),
    body: (inner) => visit(evaluator.member(list, position()), inner),
    update() {
      trace.locals[local] = binary("+", position(), literal(1));
    },
  };
  return runLoop(evaluator, steps, exits);
}

interface Loop {
  test(): Node;
  body(exits: Exits): Value;
  update(): void;
}

/** A variable that a loop carries may grow without bound, so it is never a `whole`. */
function carriedType(value: Value | undefined): Type {
  return !value || !isNode(value) ? "mixed" : value.type === "whole" ? "number" : value.type;
}

/**
 * Translates the body again and again, until it is clear which variables it changes and what their types are.
 */
function runLoop({ trace }: Evaluator, { test, body, update }: Loop, exits: Exits): Value {
  const before = [...trace.locals];
  const types = new Map<number, Type>();
  const nodeAt = (locals: typeof before, k: number): Node => (locals[k] && isNode(locals[k]) ? locals[k] : NOTHING);
  while (true) {
    const carried = [...types.keys()];
    const variables = carried.map((k) => variable(types.get(k) as Type));
    const entry = before.map((value, k) => variables[carried.indexOf(k)] ?? value);
    let [isSettled, returns] = [true, false];
    function leave(op: "again" | "done", ...first: Node[]): Node {
      for (const [k, value] of entry.entries()) {
        if (trace.locals[k] === value) continue;
        const type = joined(types.get(k) ?? carriedType(before[k]), carriedType(trace.locals[k]));
        isSettled &&= type === types.get(k);
        types.set(k, type);
      }
      return intern(op, [...first, ...carried.map((k) => nodeAt(trace.locals, k))], undefined, "never");
    }
    const again = (): Node => {
      update();
      return leave("again");
    };
    const done = (): Node => leave("done", literal(false), NOTHING);
    function leaveWith(value: Value): Node {
      returns = true;
      return leave("done", literal(true), isNode(value) ? value : plainOperand(value));
    }
    const step = trace.onCopy(() => {
      trace.locals = [...entry];
      return trace.branch(
        test(),
        () => body({ next: again, continue: again, break: done, return: leaveWith, live: 0 }),
        done,
        0,
      ) as Node;
    });
    if (!isSettled) continue;

    const loop = intern(
      "loop",
      [block(step.effects, step.value), ...variables, ...carried.map((k) => nodeAt(before, k))],
      undefined,
      "any",
    );
    const folded = foldOfLoop(loop);
    trace.record(folded?.result ?? loop);
    for (const [place, k] of carried.entries()) {
      trace.locals[k] =
        types.get(k) === "mixed"
          ? UNUSABLE
          : variables[place] === folded?.total
            ? folded.result
            : part(loop, FIRST_CARRIED + place);
    }
    return returns
      ? trace.branch(part(loop, RETURNED), () => exits.return(part(loop, RESULT)), exits.next, exits.live)
      : exits.next();
  }
}
