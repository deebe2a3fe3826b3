/** JavaScript's binary operators that are one vector instruction, with its name. The front end has turned `>` into `<`. */
export const VECTOR_OPERATORS: Readonly<Record<string, "add" | "sub" | "mul" | "div" | "lt" | "le" | "eq">> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "<": "lt",
  "<=": "le",
  "===": "eq",
};
