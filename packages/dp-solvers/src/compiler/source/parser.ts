// A recursive-descent parser for the syntax in syntax.ts. Its input comes from `Function.prototype.toString`, so it is
// valid JavaScript, and the parser need only be right about what it accepts. A general parser would take longer to load
// than most problems take to solve.
import type {
  Block,
  Declaration,
  Expression,
  FunctionSyntax,
  Identifier,
  Literal,
  Pattern,
  Property,
  Statement,
  Switch,
} from "./syntax.ts";
import type { Token } from "./tokens.ts";
import { tokensOf, unsupported } from "./tokens.ts";

/** From the loosest to the tightest. */
const BINARY = ["?? ||", "&&", "|", "^", "&", "== != === !==", "< > <= >=", "<< >> >>>", "+ -", "* / %", "**"];
const PRECEDENCE = /* @__PURE__ */ new Map(
  BINARY.flatMap((signs, level) => signs.split(" ").map((sign) => [sign, level] as const)),
);
const LOGICAL = ["??", "||", "&&"];
const UNARY = ["!", "-", "+", "~", "void", "typeof"];
const KEYWORD_VALUES = /* @__PURE__ */ new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);
const RESERVED =
  /^(?:arguments|async|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|eval|false|for|function|if|import|in|instanceof|let|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;
const ASSIGNMENT = /^(?:>>>|<<|>>|\*\*|&&|\|\||\?\?|[-+*/%&|^])?=$/;
/** These bound the time that a rule's text can take, and the depth of every recursion over it. */
const [LONGEST_SOURCE, DEEPEST] = [50_000, 150];

class Parser {
  #at = 0;
  #depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get #next(): Token {
    return this.tokens[this.#at];
  }

  #is(text: string, ahead = 0): boolean {
    return this.tokens[this.#at + ahead]?.text === text;
  }

  #take(): Token {
    return this.#next.kind === "end" ? this.#unexpected() : this.tokens[this.#at++];
  }

  #eat(text: string): boolean {
    if (!this.#is(text)) return false;
    this.#at++;
    return true;
  }

  #expect(text: string): void {
    if (!this.#eat(text)) this.#unexpected();
  }

  #unexpected(): never {
    unsupported(
      this.#is("/") ? "a regular expression" : `\`${this.#next.text.slice(0, 20)}\` in a way that is not translated`,
    );
  }

  #nested<T>(parse: () => T): T {
    if (++this.#depth > DEEPEST) unsupported("very deep nesting");
    const result = parse();
    this.#depth--;
    return result;
  }

  /** Items between commas, up to a closing sign. */
  #list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.#eat(close)) {
      items.push(item());
      if (!this.#is(close)) this.#expect(",");
    }
    return items;
  }

  #before<T>(close: string, parsed: T): T {
    this.#expect(close);
    return parsed;
  }

  /** A whole source: a function expression, an arrow or a method. */
  source(): FunctionSyntax {
    const isMethod = this.#next.kind !== "sign" && !this.#is("function") && !this.#is("async") && this.#is("(", 1);
    if (isMethod) this.#take();
    const parsed = isMethod ? this.#function("FunctionExpression") : this.#assignment();
    return this.#next.kind === "end" && "params" in parsed ? parsed : this.#unexpected();
  }

  #identifier(): Identifier {
    if (this.#next.kind !== "name" || RESERVED.test(this.#next.text)) this.#unexpected();
    return { type: "Identifier", name: this.#take().text };
  }

  #property<Value>(value: () => Value): Property<Value> {
    if (!this.#is(":", 1)) {
      const start = this.#at;
      const key = this.#identifier();
      this.#at = start;
      return { key, value: value() };
    }
    const { kind, text, value: literal } = this.#take();
    if (text.includes("__proto__") || (kind !== "name" && kind !== "literal")) this.#unexpected();
    this.#expect(":");
    return {
      key: kind === "name" ? { type: "Identifier", name: text } : ({ type: "Literal", value: literal } as Literal),
      value: value(),
    };
  }

  #pattern(): Pattern {
    return this.#nested((): Pattern => {
      if (this.#eat("{"))
        return { type: "ObjectPattern", properties: this.#list("}", () => this.#property(() => this.#element())) };
      if (!this.#eat("[")) return this.#identifier();
      return { type: "ArrayPattern", elements: this.#list("]", () => (this.#is(",") ? null : this.#element())) };
    });
  }

  #element(): Pattern {
    const left = this.#pattern();
    return this.#eat("=") ? { type: "AssignmentPattern", left, right: this.#assignment() } : left;
  }

  /** What follows the word `function`, or a method's name. */
  #function(type: FunctionSyntax["type"]): FunctionSyntax {
    const id = this.#is("(") ? null : this.#identifier();
    this.#expect("(");
    return { type, id, params: this.#list(")", () => this.#element()), body: this.#block() };
  }

  /** The token after a name, or after the bracket that closes the next one. */
  #afterGroup(): string {
    let [at, open] = [this.#at, 0];
    do {
      const { kind, text } = this.tokens[at++];
      if (kind === "sign") open += "([{".includes(text) ? 1 : ")]}".includes(text) ? -1 : 0;
    } while (open > 0 && at < this.tokens.length);
    return this.tokens[at]?.text ?? "";
  }

  #expression(): Expression {
    const expressions = [this.#assignment()];
    while (this.#eat(",")) expressions.push(this.#assignment());
    return expressions.length === 1 ? expressions[0] : { type: "SequenceExpression", expressions };
  }

  #assignment(): Expression {
    return this.#nested((): Expression => {
      const after = this.#afterGroup();
      if (after === "=>") {
        const params = this.#eat("(") ? this.#list(")", () => this.#element()) : [this.#identifier()];
        this.#expect("=>");
        return {
          type: "ArrowFunctionExpression",
          id: null,
          params,
          body: this.#is("{") ? this.#block() : this.#assignment(),
        };
      }
      if (ASSIGNMENT.test(after)) {
        return {
          type: "AssignmentExpression",
          left: this.#pattern(),
          operator: this.#take().text,
          right: this.#assignment(),
        };
      }
      const test = this.#binary(0);
      if (ASSIGNMENT.test(this.#next.text)) unsupported("an assignment to a field or an element");
      if (!this.#eat("?")) return test;
      return {
        type: "ConditionalExpression",
        test,
        consequent: this.#before(":", this.#assignment()),
        alternate: this.#assignment(),
      };
    });
  }

  /** Precedence climbing. Only `**` groups to the right. */
  #binary(loosest: number): Expression {
    let left = this.#unary();
    for (let length = 0; (PRECEDENCE.get(this.#next.text) ?? -1) >= loosest; length++) {
      if (length > DEEPEST) unsupported("a very long expression");
      const operator = this.#take().text;
      const right = this.#nested(() =>
        this.#binary((PRECEDENCE.get(operator) as number) + (operator === "**" ? 0 : 1)),
      );
      left = { type: LOGICAL.includes(operator) ? "LogicalExpression" : "BinaryExpression", operator, left, right };
    }
    return left;
  }

  #unary(): Expression {
    const isUpdate = (): boolean => this.#is("++") || this.#is("--");
    const update = (operator: string, argument: Expression, prefix: boolean): Expression =>
      argument.type === "Identifier"
        ? { type: "UpdateExpression", operator, argument, prefix }
        : unsupported("an assignment to a field or an element");
    const operand = (): Expression => this.#nested(() => this.#unary());
    if (isUpdate()) return update(this.#take().text, operand(), true);
    if (UNARY.includes(this.#next.text))
      return { type: "UnaryExpression", operator: this.#take().text, argument: operand() };
    const chain = this.#chain();
    return isUpdate() && !this.#next.startsLine ? update(this.#take().text, chain, false) : chain;
  }

  #arguments(close: string): Expression[] {
    return this.#list(
      close,
      (): Expression =>
        this.#eat("...") ? { type: "SpreadElement", argument: this.#assignment() } : this.#assignment(),
    );
  }

  #chain(): Expression {
    let object = this.#primary();
    for (let [length, wasOptional] = [0, false]; length < DEEPEST; length++) {
      const optional = this.#eat("?.");
      const isTemplate = this.#next.text.startsWith("`");
      if (!optional && !isTemplate && !this.#is(".") && !this.#is("[") && !this.#is("(")) return object;
      // What follows a `?.` is skipped with it, so only links that would skip themselves may follow.
      if (isTemplate || (wasOptional && !optional) || (optional && this.#is("("))) this.#unexpected();
      wasOptional = optional;
      if (this.#eat("(")) object = { type: "CallExpression", callee: object, arguments: this.#arguments(")") };
      else {
        const computed = this.#eat("[");
        if (!computed && !optional) this.#expect(".");
        const property: Expression = computed
          ? this.#before("]", this.#expression())
          : { type: "Identifier", name: this.#take().text };
        object = { type: "MemberExpression", object, property, computed, optional };
      }
    }
    unsupported("a very long expression");
  }

  #primary(): Expression {
    const { kind, text } = this.#next;
    if (kind === "literal") return { type: "Literal", value: this.#take().value as string | number };
    if (KEYWORD_VALUES.has(text))
      return { type: "Literal", value: KEYWORD_VALUES.get(this.#take().text) as boolean | null };
    if (text.startsWith("`")) return this.#template();
    if (this.#eat("(")) return this.#before(")", this.#expression());
    if (this.#eat("[")) return { type: "ArrayExpression", elements: this.#arguments("]") };
    if (this.#eat("{"))
      return { type: "ObjectExpression", properties: this.#list("}", () => this.#property(() => this.#assignment())) };
    if (this.#eat("function")) return this.#function("FunctionExpression");
    if (!this.#eat("new")) return this.#identifier();
    return { type: "NewExpression", callee: this.#before("(", this.#identifier()), arguments: this.#arguments(")") };
  }

  #template(): Expression {
    const pieces = [this.#take()];
    const expressions: Expression[] = [];
    while (pieces[pieces.length - 1].kind === "template") {
      expressions.push(this.#expression());
      pieces.push(this.#next.kind.startsWith("template") ? this.#take() : this.#unexpected());
    }
    return {
      type: "TemplateLiteral",
      quasis: pieces.map(({ value }) => ({ value: { cooked: value as string } })),
      expressions,
    };
  }

  #block(): Block {
    this.#expect("{");
    const body: Statement[] = [];
    while (!this.#eat("}")) body.push(this.#statement());
    return { type: "BlockStatement", body };
  }

  /** A semicolon may be left out here. */
  #isAtEnd(): boolean {
    return this.#is(";") || this.#is("}") || this.#next.startsLine;
  }

  #ended<T>(statement: T): T {
    if (!this.#isAtEnd()) this.#unexpected();
    this.#eat(";");
    return statement;
  }

  #declaration(): Declaration | undefined {
    if (!this.#is("const") && !this.#is("let") && !this.#is("var")) return undefined;
    const kind = this.#take().text;
    const declarations: Declaration["declarations"][number][] = [];
    do declarations.push({ id: this.#pattern(), init: this.#eat("=") ? this.#assignment() : null });
    while (this.#eat(","));
    return { type: "VariableDeclaration", kind, declarations };
  }

  #parenthesised(): Expression {
    this.#expect("(");
    return this.#before(")", this.#expression());
  }

  #for(): Statement {
    const upTo = (close: string): Expression | null => this.#before(close, this.#is(close) ? null : this.#expression());
    this.#expect("(");
    const left = this.#declaration();
    if (left && this.#eat("of"))
      return { type: "ForOfStatement", left, right: this.#before(")", this.#assignment()), body: this.#statement() };
    const init = left ? this.#before(";", left) : upTo(";");
    return { type: "ForStatement", init, test: upTo(";"), update: upTo(")"), body: this.#statement() };
  }

  #switch(): Switch {
    const discriminant = this.#before("{", this.#parenthesised());
    const cases: Switch["cases"][number][] = [];
    while (!this.#eat("}")) {
      const test = this.#before(":", this.#eat("case") ? this.#expression() : this.#before("default", null));
      const consequent: Statement[] = [];
      while (!this.#is("case") && !this.#is("default") && !this.#is("}")) consequent.push(this.#statement());
      cases.push({ test, consequent });
    }
    return { type: "SwitchStatement", discriminant, cases };
  }

  #statement(): Statement {
    return this.#nested((): Statement => {
      if (this.#is("{")) return this.#block();
      if (this.#eat(";")) return { type: "EmptyStatement" };
      if (this.#eat("function")) return this.#function("FunctionDeclaration");
      if (this.#eat("for")) return this.#for();
      if (this.#eat("switch")) return this.#switch();
      if (this.#eat("while")) return { type: "WhileStatement", test: this.#parenthesised(), body: this.#statement() };
      if (this.#eat("if")) {
        const [test, consequent] = [this.#parenthesised(), this.#statement()];
        return { type: "IfStatement", test, consequent, alternate: this.#eat("else") ? this.#statement() : null };
      }
      if (this.#eat("return"))
        return this.#ended({ type: "ReturnStatement", argument: this.#isAtEnd() ? null : this.#expression() });
      if (this.#eat("throw")) return this.#ended({ type: "ThrowStatement", argument: this.#expression() });
      if (this.#eat("break")) return this.#ended({ type: "BreakStatement" });
      if (this.#eat("continue")) return this.#ended({ type: "ContinueStatement" });
      return this.#ended(this.#declaration() ?? { type: "ExpressionStatement", expression: this.#expression() });
    });
  }
}

/** @throws Unfit for any syntax that is not translated. */
export function parseFunction(source: string): FunctionSyntax {
  if (source.length > LONGEST_SOURCE) unsupported(`more than ${LONGEST_SOURCE} characters`);
  if (/\[native code\]\s*\}$/.test(source)) unsupported("a bound or built-in function, which has no source");
  return new Parser(tokensOf(source)).source();
}
