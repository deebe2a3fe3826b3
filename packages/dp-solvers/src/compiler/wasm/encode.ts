// Just enough of the WebAssembly binary format. Code is written as nested expressions, as in the folded text format.

export type Code = number | readonly Code[];

export const VECTOR_BYTES = 16;
/** The size of an address, and of any other 32-bit integer. */
export const WORD_BYTES = 4;

const CORE = {
  select: 0x1b,
  return: 0x0f,
  "i32.eq": 0x46,
  "i32.lt_s": 0x48,
  "i32.lt_u": 0x49,
  "i32.gt_u": 0x4b,
  "i32.add": 0x6a,
  "i32.sub": 0x6b,
  "i32.mul": 0x6c,
  "i32.or": 0x72,
  "i32.xor": 0x73,
  "i32.shl": 0x74,
  "i32.shr_u": 0x76,
  "f64.convert_i32_s": 0xb7,
} as const;

const VECTOR = {
  "i32x4.splat": 17,
  "f64x2.splat": 20,
  "i8x16.eq": 35,
  "i16x8.eq": 45,
  "i32x4.eq": 55,
  "i32x4.lt_s": 57,
  "i32x4.le_s": 61,
  "f32x4.eq": 65,
  "f64x2.eq": 71,
  "f64x2.lt": 73,
  "f64x2.gt": 74,
  "f64x2.le": 75,
  "v128.not": 77,
  "v128.and": 78,
  "v128.andnot": 79,
  "v128.or": 80,
  "v128.xor": 81,
  "v128.bitselect": 82,
  "v128.any_true": 83,
  "i8x16.add_sat_s": 111,
  "f64x2.ceil": 116,
  "f64x2.floor": 117,
  "i8x16.min_s": 118,
  "i8x16.max_s": 120,
  "f64x2.trunc": 122,
  "i16x8.add_sat_s": 143,
  "i16x8.min_s": 150,
  "i16x8.max_s": 152,
  "i32x4.abs": 160,
  "i32x4.neg": 161,
  "i32x4.add": 174,
  "i32x4.sub": 177,
  "i32x4.mul": 181,
  "i32x4.min_s": 182,
  "i32x4.min_u": 183,
  "i32x4.max_s": 184,
  "i32x4.max_u": 185,
  "i64x2.shl": 203,
  "i64x2.add": 206,
  "f32x4.add": 228,
  "f32x4.pmax": 235,
  "f64x2.abs": 236,
  "f64x2.neg": 237,
  "f64x2.sqrt": 239,
  "f64x2.add": 240,
  "f64x2.sub": 241,
  "f64x2.mul": 242,
  "f64x2.div": 243,
  "f64x2.min": 244,
  "f64x2.max": 245,
  "f64x2.pmin": 246,
  "f64x2.pmax": 247,
} as const;

export type Operator = keyof typeof CORE | keyof typeof VECTOR;
export type Bytes = 1 | 2 | 4 | 8;

export const OPERATORS = (): Operator[] => Object.keys({ ...CORE, ...VECTOR }) as Operator[];

function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

const vector = (opcode: number): Code => [0xfd, unsigned(opcode)];
const sized = (bytes: Bytes, opcodeFor16: number): Code => vector(opcodeFor16 + Math.log2(bytes) - 1);
/** No alignment is promised. */
const at = (offset: number): Code => [0, unsigned(offset)];

export const op = (name: Operator, ...operands: Code[]): Code => [
  operands,
  name in CORE ? CORE[name as keyof typeof CORE] : vector(VECTOR[name as keyof typeof VECTOR]),
];

export const int = (value: number): Code => [0x41, signed(value)];
export const add = (...terms: Code[]): Code => terms.reduce((a, b) => op("i32.add", a, b));
export const multiply = (a: Code, b: Code): Code => op("i32.mul", a, b);
export const less = (a: Code, b: Code): Code => op("i32.lt_s", a, b);
export const loadInt = (address: Code, offset = 0): Code => [address, 0x28, at(offset)];
export const loadByte = (address: Code): Code => [address, 0x2d, at(0)];
export const loadInt16 = (address: Code): Code => [address, 0x2e, at(0)];
export const storeInt = (address: Code, offset: number, value: Code): Code => [address, value, 0x36, at(offset)];
export const load = (address: Code, offset = 0): Code => [address, vector(0), at(offset)];
export const store = (address: Code, offset: number, value: Code): Code => [address, value, vector(11), at(offset)];
export const loadSplat = (bytes: Bytes, address: Code, offset = 0): Code => [address, sized(bytes, 8), at(offset)];
export const loadLane = (bytes: Bytes, address: Code, offset: number, into: Code, lane: number): Code => [
  address,
  into,
  sized(bytes, 85),
  at(offset),
  lane,
];
export const storeLane = (bytes: Bytes, address: Code, offset: number, from: Code, lane: number): Code => [
  address,
  from,
  sized(bytes, 89),
  at(offset),
  lane,
];
export const intLane = (from: Code, lane: number): Code => [from, vector(27), lane];
export const filled = (byte: number): Code => [vector(12), new Array(16).fill(byte)];
/** A vector with the bytes of a typed array. */
export const constant = (lanes: Int32Array | Float64Array): Code => [vector(12), [...new Uint8Array(lanes.buffer)]];
/** `pick` gives, for each byte of the result, its place among the 32 bytes of `a` and `b`. */
export const shuffle = (a: Code, b: Code, pick: (byte: number) => number): Code => [
  a,
  b,
  vector(13),
  Array.from({ length: 16 }, (_, byte) => pick(byte)),
];
export const call = (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)];
export const when = (condition: Code, ...body: Code[]): Code => [condition, 0x04, 0x40, body, 0x0b];
export const either = (condition: Code, yes: Code, no: Code): Code => [condition, 0x04, 0x40, yes, 0x05, no, 0x0b];
export const doWhile = (body: Code, condition: Code): Code => [0x03, 0x40, body, condition, 0x0d, 0, 0x0b];
export const repeatWhile = (condition: Code, ...body: Code[]): Code => when(condition, doWhile(body, condition));

const TYPES = { i32: 0x7f, f64: 0x7c, v128: 0x7b } as const;
type Type = keyof typeof TYPES;

export interface Local {
  readonly get: Code;
  set(value: Code): Code;
}

export const advance = (local: Local, step: Code): Code => local.set(add(local.get, step));

export class FunctionBuilder {
  readonly #types: Type[] = [];
  readonly parameters: readonly Local[];

  constructor(
    private readonly parameterTypes: readonly Type[],
    private readonly resultTypes: readonly Type[] = [],
  ) {
    this.parameters = parameterTypes.map((type) => this.local(type));
  }

  local(type: Type): Local {
    const index = unsigned(this.#types.push(type) - 1);
    return { get: [0x20, index], set: (value) => [value, 0x21, index] };
  }

  finish(...body: Code[]): Compiled {
    const codes = (types: readonly Type[]): Code => list(types.map((type) => TYPES[type]));
    const locals = list(this.#types.slice(this.parameterTypes.length).map((type) => [1, TYPES[type]]));
    return { type: [0x60, codes(this.parameterTypes), codes(this.resultTypes)], body: [locals, body, 0x0b] };
  }
}

export interface Compiled {
  readonly type: Code;
  readonly body: Code;
}

/** The engine's own `flat` is compiled already, which counts on a first call. */
const flatten = (code: Code): number[] => ([code] as unknown[]).flat(Infinity) as number[];

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => list([...text].map((letter) => letter.charCodeAt(0)));

function withSize(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

/** A module that imports `env.memory` and exports its last function as `run`. */
export function encodeModule(functions: readonly Compiled[]): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: readonly Code[]): Code => [id, withSize(list(items))];
  const sections = [
    section(
      1,
      functions.map(({ type }) => type),
    ),
    section(2, [[name("env"), name("memory"), 0x02, 0x00, 1]]),
    section(
      3,
      functions.map((_, k) => k),
    ),
    section(7, [[name("run"), 0x00, functions.length - 1]]),
    section(
      10,
      functions.map(({ body }) => withSize(body)),
    ),
  ];
  return Uint8Array.from(flatten([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0, sections]));
}
