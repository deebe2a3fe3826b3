// The part of JavaScript that a rule may be written in, with the names of ESTree (https://github.com/estree/estree).

export interface Identifier {
  readonly type: "Identifier";
  readonly name: string;
}

export interface Literal {
  readonly type: "Literal";
  readonly value: string | number | boolean | null;
}

export interface Property<Value> {
  readonly key: Identifier | Literal;
  readonly value: Value;
}

export type Pattern =
  | Identifier
  | { readonly type: "ObjectPattern"; readonly properties: readonly Property<Pattern>[] }
  | { readonly type: "ArrayPattern"; readonly elements: readonly (Pattern | null)[] }
  | { readonly type: "AssignmentPattern"; readonly left: Pattern; readonly right: Expression };

export interface FunctionSyntax {
  readonly type: "ArrowFunctionExpression" | "FunctionExpression" | "FunctionDeclaration";
  readonly id: Identifier | null;
  readonly params: readonly Pattern[];
  readonly body: Expression | Block;
}

export interface Member {
  readonly type: "MemberExpression";
  readonly object: Expression;
  readonly property: Expression;
  readonly computed: boolean;
  readonly optional: boolean;
}

export interface Call {
  readonly type: "CallExpression" | "NewExpression";
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
}

export interface Binary {
  readonly type: "BinaryExpression" | "LogicalExpression";
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Assignment {
  readonly type: "AssignmentExpression";
  readonly operator: string;
  readonly left: Pattern;
  readonly right: Expression;
}

export type Expression =
  | Identifier
  | Literal
  | FunctionSyntax
  | Member
  | Call
  | Binary
  | Assignment
  | { readonly type: "UnaryExpression"; readonly operator: string; readonly argument: Expression }
  | {
      readonly type: "UpdateExpression";
      readonly operator: string;
      readonly prefix: boolean;
      readonly argument: Identifier;
    }
  | {
      readonly type: "ConditionalExpression";
      readonly test: Expression;
      readonly consequent: Expression;
      readonly alternate: Expression;
    }
  | { readonly type: "SequenceExpression"; readonly expressions: readonly Expression[] }
  | { readonly type: "SpreadElement"; readonly argument: Expression }
  | { readonly type: "ArrayExpression"; readonly elements: readonly Expression[] }
  | { readonly type: "ObjectExpression"; readonly properties: readonly Property<Expression>[] }
  | {
      readonly type: "TemplateLiteral";
      readonly quasis: readonly { readonly value: { readonly cooked: string } }[];
      readonly expressions: readonly Expression[];
    };

export interface Block {
  readonly type: "BlockStatement";
  readonly body: readonly Statement[];
}

export interface Declaration {
  readonly type: "VariableDeclaration";
  readonly kind: string;
  readonly declarations: readonly { readonly id: Pattern; readonly init: Expression | null }[];
}

export interface For {
  readonly type: "ForStatement";
  readonly init: Declaration | Expression | null;
  readonly test: Expression | null;
  readonly update: Expression | null;
  readonly body: Statement;
}

export interface ForOf {
  readonly type: "ForOfStatement";
  readonly left: Declaration;
  readonly right: Expression;
  readonly body: Statement;
}

export interface Switch {
  readonly type: "SwitchStatement";
  readonly discriminant: Expression;
  readonly cases: readonly { readonly test: Expression | null; readonly consequent: readonly Statement[] }[];
}

export type Statement =
  | Block
  | Declaration
  | FunctionSyntax
  | For
  | ForOf
  | Switch
  | { readonly type: "WhileStatement"; readonly test: Expression; readonly body: Statement }
  | {
      readonly type: "IfStatement";
      readonly test: Expression;
      readonly consequent: Statement;
      readonly alternate: Statement | null;
    }
  | { readonly type: "ReturnStatement" | "ThrowStatement"; readonly argument: Expression | null }
  | { readonly type: "ExpressionStatement"; readonly expression: Expression }
  | { readonly type: "BreakStatement" | "ContinueStatement" | "EmptyStatement" };

export const keyOf = ({ key }: Property<unknown>): string => (key.type === "Identifier" ? key.name : String(key.value));

export function namesIn(pattern: Pattern | null): string[] {
  if (pattern?.type === "ObjectPattern") return pattern.properties.flatMap(({ value }) => namesIn(value));
  if (pattern?.type === "ArrayPattern") return pattern.elements.flatMap(namesIn);
  return pattern?.type === "AssignmentPattern" ? namesIn(pattern.left) : pattern ? [pattern.name] : [];
}

function childrenOf(statement: Statement): readonly Statement[] {
  switch (statement.type) {
    case "BlockStatement":
      return statement.body;
    case "IfStatement":
      return statement.alternate ? [statement.consequent, statement.alternate] : [statement.consequent];
    case "ForStatement":
      return statement.init?.type === "VariableDeclaration" ? [statement.init, statement.body] : [statement.body];
    case "ForOfStatement":
      return [statement.left, statement.body];
    case "WhileStatement":
      return [statement.body];
    case "SwitchStatement":
      return statement.cases.flatMap(({ consequent }) => consequent);
    default:
      return [];
  }
}

/** A statement and all those inside it, but not inside its functions. */
export const statementsIn = (statement: Statement): Statement[] => [
  statement,
  ...childrenOf(statement).flatMap(statementsIn),
];
