// What a translation knows of a rule's `data`. Each field that the rule names becomes an input of the generated code, and
// the translation holds for any data whose fields are of the same kinds. No value of the data ever becomes code.
import type { Node, Type } from "./nodes.ts";
import { input, isInt32 } from "./nodes.ts";

/** The kind of a function holds its source. */
export type Kind = "whole" | "number" | "boolean" | "string" | "list" | "object" | "other" | `function ${string}`;

interface Field {
  /** The number of the field that it is a field of. The first is `data` itself. */
  readonly owner: number;
  readonly key: string;
  readonly kind: Kind;
  readonly node: Node;
}

export const sourceOf = (code: unknown): string => Function.prototype.toString.call(code);

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));

function kindOf(value: unknown): Kind {
  const type = typeof value;
  if (type === "number") return isInt32(value) ? "whole" : "number";
  if (type === "boolean" || type === "string") return type;
  if (type === "function") return `function ${sourceOf(value)}`;
  return isList(value) ? "list" : type === "object" && value !== null ? "object" : "other";
}

export class DataShape {
  readonly #fields: Field[] = [];
  /** The fields' values in the data at hand, during translation only. */
  #values: unknown[] = [];
  readonly root: Node;

  constructor(data: unknown) {
    this.root = this.#add(-1, "", data);
  }

  #add(owner: number, key: string, value: unknown): Node {
    const kind = kindOf(value);
    const type: Type = kind === "whole" || kind === "number" || kind === "boolean" ? kind : "any";
    const node = input(`data[${this.#fields.length}]`, type);
    this.#fields.push({ owner, key, kind, node });
    this.#values.push(value);
    return node;
  }

  /** Lets go of the data, as the translation outlives it. */
  release(): void {
    this.#values = [];
  }

  kindOf(node: Node): Kind | undefined {
    return this.#fields.find((field) => field.node === node)?.kind;
  }

  /** The input for a named field, if `object` is itself an input that has fields. */
  field(object: Node, key: string): Node | undefined {
    const owner = this.#fields.findIndex(({ node }) => node === object);
    if (owner < 0 || this.#fields[owner].kind === "other") return undefined;
    const known = this.#fields.find((field) => field.owner === owner && field.key === key);
    return known?.node ?? this.#add(owner, key, this.#read(this.#values[owner], key));
  }

  #read(object: unknown, key: string): unknown {
    try {
      return (object as Record<string, unknown>)[key];
    } catch {
      // A getter may throw anything. The rule is then called, and meets that if it gets so far.
      return THROWS;
    }
  }

  /** The values of the inputs, unless the data is of another shape. */
  valuesIn(data: unknown): unknown[] | undefined {
    const values: unknown[] = [];
    for (const { owner, key, kind } of this.#fields) {
      const value = owner < 0 ? data : this.#read(values[owner], key);
      if (value === THROWS || kindOf(value) !== kind) return undefined;
      values.push(value);
    }
    return values;
  }
}

const THROWS: unique symbol = Symbol();
