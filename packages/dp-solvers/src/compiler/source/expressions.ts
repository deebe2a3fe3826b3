// Runs a rule's expressions on nodes. Inner functions are inlined as they are called, so what is left is one graph.
import { Unfit, unfit } from "../unfit.ts";
import { binary, cond, fault, is, member, required, unary } from "./build.ts";
import type { DataShape } from "./data.ts";
import { CHANGING_METHODS, GLOBALS, LIST_METHODS, plainOperand, READING_METHODS } from "./globals.ts";
import type { Node } from "./nodes.ts";
import { intern, isLiteral, literal, nodesIn } from "./nodes.ts";
import { parseFunction } from "./parser.ts";
import { callClosure } from "./statements.ts";
import type { Assignment, Call, Expression, Identifier, Member, Pattern } from "./syntax.ts";
import { keyOf } from "./syntax.ts";
import { unsupported } from "./tokens.ts";
import type { Scope, Value } from "./trace.ts";
import { isNode, Trace, UNDEFINED } from "./trace.ts";

/** tsx and vitest wrap each named function in a call of this, which gives it back. */
const KEEP_NAME = /^__name\d*$/;

function localOf(scope: Scope | undefined, name: string): { number: number; isConstant: boolean } | undefined {
  return scope && (scope.names.get(name) ?? localOf(scope.outer, name));
}

const INSTEAD_OF_LISTS =
  "For alternatives, write `sum(from, to, (k) => …)`, or `total = plus(total, …)` in a loop. Other such work can go in a function in `data`.";

function outside(name: string): never {
  if (name === "Array") unfit("the rule builds an array", INSTEAD_OF_LISTS);
  unfit("it is not self-contained", `The rule reads \`${name}\` from outside. Pass it in \`data\`.`);
}

/** Folds `list.filter(test).map(term)` with the function that is called on it, such as `plus`, if that can be done. */
export type OverList = (callee: string, list: Value, term: Value, test: Value | undefined) => Value | undefined;

/** The parts of a call such as `list.map(callback)`. */
function methodCall(expression: Expression, name: string): [list: Expression, callback: Expression] | undefined {
  if (expression.type !== "CallExpression" || expression.arguments.length !== 1) return undefined;
  const { callee } = expression;
  const isNamed =
    callee.type === "MemberExpression" && !callee.computed && (callee.property as Identifier).name === name;
  return isNamed ? [callee.object, expression.arguments[0]] : undefined;
}

export class Evaluator {
  readonly trace: Trace = new Trace();

  constructor(
    readonly data: DataShape,
    private readonly overList: OverList,
    /** What a name from outside the function stands for. */
    private readonly unknown: (name: string) => Value = outside,
  ) {}

  /** Evaluates an expression that must give an ordinary value, and not a term. */
  plain(expression: Expression, scope: Scope): Node {
    return plainOperand(this.evaluate(expression, scope));
  }

  /** Evaluates an expression whose value is not used. Leaving that out of a merge keeps `a && (x = y)` simple. */
  perform(expression: Expression, scope: Scope): Value {
    this.evaluate(expression, scope, (inner) => this.perform(inner, scope));
    return UNDEFINED;
  }

  /** `result` evaluates the parts that give the expression its value. */
  evaluate(expression: Expression, scope: Scope, result?: (inner: Expression) => Value): Value {
    const own = (inner: Expression): Value => this.evaluate(inner, scope);
    const tail = result ?? own;
    return this.trace.step((): Value => {
      switch (expression.type) {
        case "Literal":
          return literal(expression.value);
        case "Identifier":
          return this.#lookUp(expression.name, scope);
        case "MemberExpression": {
          const object = own(expression.object);
          const read = (): Value => this.member(object, this.#keyOf(expression, scope), expression.optional);
          const maySkip = expression.optional && isNode(object) && !this.#isPresent(object);
          return maySkip ? this.trace.branch(is("present", object), read, () => UNDEFINED) : read();
        }
        case "CallExpression":
          return this.#call(expression, scope);
        case "BinaryExpression":
          return binary(expression.operator, this.plain(expression.left, scope), this.plain(expression.right, scope));
        case "LogicalExpression": {
          const left = this.plain(expression.left, scope);
          return this.#logical(expression.operator, left, () => tail(expression.right), result ? UNDEFINED : left);
        }
        case "UnaryExpression":
          return expression.operator === "void"
            ? this.perform(expression.argument, scope)
            : unary(expression.operator, this.plain(expression.argument, scope));
        case "ConditionalExpression":
          return this.trace.branch(
            this.plain(expression.test, scope),
            () => tail(expression.consequent),
            () => tail(expression.alternate),
          );
        case "SequenceExpression":
          for (const each of expression.expressions.slice(0, -1)) this.perform(each, scope);
          return tail(expression.expressions[expression.expressions.length - 1]);
        case "AssignmentExpression":
          return this.#assign(expression, scope);
        case "UpdateExpression": {
          const before = unary("+", this.plain(expression.argument, scope));
          const after = binary(expression.operator[0], before, literal(1));
          this.bind(expression.argument, after, scope, false);
          return expression.prefix ? after : before;
        }
        case "ArrayExpression":
          return { op: "list", items: this.#spread(expression.elements, scope) };
        case "ObjectExpression": {
          const fields = new Map(expression.properties.map((each) => [keyOf(each), own(each.value)]));
          return { op: "record", name: "an object", field: (key) => fields.get(key) };
        }
        case "TemplateLiteral":
          return expression.quasis.reduce((text, { value }, k) => {
            const shown =
              k > 0 ? binary("+", text, unary("String", this.plain(expression.expressions[k - 1], scope))) : text;
            return binary("+", shown, literal(value.cooked));
          }, literal(""));
        case "NewExpression":
        case "SpreadElement":
          return unsupported(
            expression.type === "NewExpression" ? "`new`" : "`...` on something other than an array that it writes out",
          );
        default:
          return { op: "closure", syntax: expression, scope };
      }
    });
  }

  #lookUp(name: string, scope: Scope): Value {
    const local = localOf(scope, name);
    if (local) return this.trace.locals[local.number] ?? unsupported(`\`${name}\` before its declaration`);
    return GLOBALS.get(name) ?? this.unknown(name);
  }

  #logical(operator: string, left: Node, right: () => Value, otherwise: Node): Value {
    const test = operator === "??" ? is("present", left) : left;
    return operator === "&&"
      ? this.trace.branch(test, right, () => otherwise)
      : this.trace.branch(test, () => otherwise, right);
  }

  #assign({ operator, left, right }: Assignment, scope: Scope): Value {
    const assigned = (value: Value): Value => {
      this.bind(left, value, scope, false);
      return value;
    };
    if (operator === "=") return assigned(this.evaluate(right, scope));
    const [before, sign] = [this.plain(left as Identifier, scope), operator.slice(0, -1)];
    if (["&&", "||", "??"].includes(sign))
      return this.#logical(sign, before, () => assigned(this.evaluate(right, scope)), before);
    return assigned(binary(sign, before, this.plain(right, scope)));
  }

  bind(pattern: Pattern, value: Value, scope: Scope, declares: boolean): void {
    if (pattern.type === "Identifier") {
      const { number, isConstant } = localOf(scope, pattern.name) ?? outside(pattern.name);
      if (!declares && (isConstant || !this.trace.locals[number]))
        unsupported(`an assignment to the constant \`${pattern.name}\``);
      this.trace.locals[number] = value;
    } else if (pattern.type === "AssignmentPattern") {
      const isMissing = isNode(value) && value.type === "any" ? binary("===", value, UNDEFINED) : literal(false);
      this.bind(
        pattern.left,
        this.trace.branch(
          isMissing,
          () => this.evaluate(pattern.right, scope),
          () => value,
        ),
        scope,
        declares,
      );
    } else if (pattern.type === "ObjectPattern") {
      if (isNode(value)) this.#requirePresent(value);
      for (const each of pattern.properties)
        this.bind(each.value, this.member(value, literal(keyOf(each))), scope, declares);
    } else {
      this.requireList(value);
      for (const [k, each] of pattern.elements.entries())
        if (each) this.bind(each, this.member(value, literal(k)), scope, declares);
    }
  }

  #isPresent(object: Node): boolean {
    return object.op === "items" || (this.data.kindOf(object) ?? "other") !== "other";
  }

  #requirePresent(object: Node): void {
    if (!this.#isPresent(object)) this.trace.record(required(is("present", plainOperand(object))));
  }

  /** Other iterables give other items than their elements: a string gives whole code points. */
  requireList(value: Value): void {
    if (value.op === "list") return;
    const kind = this.data.kindOf(plainOperand(value));
    if (kind && kind !== "list") unsupported("a loop over something other than an array");
    if (!kind) this.trace.record(required(is("list", plainOperand(value))));
  }

  /** The items of any iterable, which is read to its end. */
  itemsOf(value: Value): Value {
    if (value.op === "list" || this.data.kindOf(plainOperand(value)) === "list") return value;
    return this.trace.record(intern("items", [plainOperand(value)], undefined, "any"));
  }

  #keyOf({ property, computed }: Member, scope: Scope): Node {
    return computed ? this.plain(property, scope) : literal((property as Identifier).name);
  }

  member(object: Value, key: Node, optional = false): Value {
    if (object.op === "record" || object.op === "builtin") {
      return (
        (isLiteral(key) && object.field?.(String(key.value))) ||
        unsupported(`a field of ${object.name} that is not translated${isLiteral(key) ? `, ${key.id}` : ""}`)
      );
    }
    if (object.op === "list") {
      const { items } = object;
      if (key.value === "length" && isLiteral(key)) return literal(items.length);
      if (isLiteral(key))
        return typeof key.value === "number"
          ? (items[key.value] ?? UNDEFINED)
          : unsupported(`${key.id} of an array that it writes out`);
      const pick = (rest: Node, item: Value, k: number): Node =>
        cond(
          binary("===", key, literal(k)),
          isNode(item) ? item : unsupported("a computed index into nested arrays that it writes out"),
          rest,
        );
      return this.trace.record(items.reduceRight(pick, fault()));
    }
    const node = plainOperand(object);
    if (!optional) this.#requirePresent(node);
    const field = isLiteral(key) && typeof key.value === "string" ? this.data.field(node, key.value) : undefined;
    // A function may give the same object each time, so a field of its result is read before the next call.
    return field ?? this.trace.record(member(node, key));
  }

  /** @param callee names the built-in function that these are the arguments of, if they are. */
  #spread(expressions: readonly Expression[], scope: Scope, callee?: string): Value[] {
    const own = (inner: Expression): Value => this.evaluate(inner, scope);
    return expressions.flatMap((each) => {
      const mapped =
        callee && !callee.endsWith("Over") && each.type === "SpreadElement"
          ? methodCall(each.argument, "map")
          : undefined;
      if (callee && mapped) {
        const [list, test] = (methodCall(mapped[0], "filter") ?? [mapped[0]]).map(own);
        return this.overList(callee, list, own(mapped[1]), test) ?? unsupported(`\`...\` in a call of ${callee}`);
      }
      const inner = each.type === "SpreadElement" ? this.evaluate(each.argument, scope) : undefined;
      return inner?.op === "list" ? inner.items : [this.evaluate(each, scope)];
    });
  }

  #call({ callee, arguments: args }: Call, scope: Scope): Value {
    if (
      callee.type === "Identifier" &&
      KEEP_NAME.test(callee.name) &&
      !localOf(scope, callee.name) &&
      args.length === 2
    ) {
      return this.evaluate(args[0], scope);
    }
    if (callee.type !== "MemberExpression") return this.#applyTo(this.evaluate(callee, scope), UNDEFINED, args, scope);
    const [object, key] = [this.evaluate(callee.object, scope), this.#keyOf(callee, scope)];
    if (isLiteral(key) && key.value === "push") unfit("the rule uses `push`", INSTEAD_OF_LISTS);
    if (isLiteral(key) && CHANGING_METHODS.includes(key.value))
      unsupported(`\`${key.value}\`, which may change an object`);
    const method = isLiteral(key) && object.op !== "record" ? LIST_METHODS.get(key.value) : undefined;
    if (method && (object.op === "list" || this.data.kindOf(plainOperand(object)) !== "object")) {
      this.requireList(object);
      const values = this.#spread(args, scope);
      const syntax = parseFunction(method);
      if (values.length !== syntax.params.length - 1) unsupported(`${key.id} with ${values.length} arguments`);
      return this.apply({ op: "closure", syntax, scope: undefined }, [object, ...values]);
    }
    const inlined = args.length === 1 && isLiteral(key) ? this.#simpleMethod(object, key.value) : undefined;
    if (inlined) return inlined(this.plain(args[0], scope));
    return this.#applyTo(this.member(object, key), isNode(object) ? object : UNDEFINED, args, scope);
  }

  /** The methods of one argument that need no call: two of a string in the data, and one of a list of literals. */
  #simpleMethod(object: Value, name: unknown): ((arg: Node) => Value) | undefined {
    if (object.op === "list" && name === "includes") {
      const { items } = object;
      if (!items.every((item): item is Node => isNode(item) && isLiteral(item) && !Number.isNaN(item.value)))
        return undefined;
      return (arg) =>
        items.reduceRight((rest, item) => cond(binary("===", arg, item), literal(true), rest), literal(false));
    }
    if (!isNode(object) || this.data.kindOf(object) !== "string") return undefined;
    if (name === "charCodeAt") return (arg) => intern("charCode", [object, arg], undefined, "number");
    if (name !== "charAt") return undefined;
    return (arg) => {
      if (arg.type !== "whole") return this.apply(this.member(object, literal(name)), [arg], object);
      const length = this.member(object, literal("length")) as Node;
      const letter = cond(binary("<", arg, length), member(object, arg), literal(""));
      return cond(binary("<", arg, literal(0)), literal(""), letter);
    };
  }

  #applyTo(callee: Value, receiver: Node, args: readonly Expression[], scope: Scope): Value {
    const takesList = callee.op === "builtin" && callee.name.endsWith("Over") && args.length === 2;
    const filtered = takesList ? methodCall(args[0], "filter") : undefined;
    if (takesList && filtered) {
      const [list, test, term] = [...filtered, args[1]].map((each) => this.evaluate(each, scope));
      return this.overList(callee.name, list, term, test) ?? unsupported("a position in a filtered list");
    }
    return this.apply(callee, this.#spread(args, scope, callee.op === "builtin" ? callee.name : undefined), receiver);
  }

  apply(callee: Value, args: readonly Value[], receiver: Node = UNDEFINED): Value {
    if (callee.op === "builtin") return callee.apply(args);
    if (callee.op === "closure") return callClosure(this, callee, args);
    const node = plainOperand(callee);
    return this.#inlined(node, args) ?? this.#called(node, receiver, args.map(plainOperand));
  }

  /** Equal calls are made once, so an object that one has made must not reach another, which might change it. */
  #called(callee: Node, receiver: Node, args: readonly Node[]): Node {
    const isBuiltIn = callee.op === "member" && READING_METHODS.includes(callee.args[1].value);
    for (const given of isBuiltIn ? args : [callee.op === "call" ? callee : receiver, ...args]) {
      if (given.type === "any" && nodesIn(given, "call").length > 0)
        this.trace.record(required(is("primitive", given)));
    }
    return this.trace.record(intern("call", [callee, receiver, ...args], undefined, "any"));
  }

  /** A function in `data` is inlined if it is self-contained and can be translated. */
  #inlined(callee: Node, args: readonly Value[]): Value | undefined {
    const kind = this.data.kindOf(callee);
    if (!kind?.startsWith("function ")) return undefined;
    try {
      const closure: Value = { op: "closure", syntax: parseFunction(kind.slice("function ".length)), scope: undefined };
      const { value, effects, locals } = this.trace.onCopy(() => this.apply(closure, args));

      if (!isNode(value) && value.op !== "list" && value.op !== "record") return undefined;
      this.trace.locals = locals;
      for (const effect of effects) this.trace.record(effect);
      return value;
    } catch (error) {
      if (error instanceof Unfit) return undefined;
      throw error;
    }
  }
}
