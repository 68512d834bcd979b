export interface ThreadData {
  moduleUrl: string;
  exportName: string;
}

export interface Request {
  item: unknown;
  index: number;
  attempt: number;
}

export type Reply = { kind: 'value'; value: unknown } | Fault;

export type Fault =
  | { kind: 'thrown' | 'unloadable' | 'uncloneable' | 'uncaught'; error: Packed }
  | { kind: 'no-export'; functions: string[] };

/** Anything thrown, in a form that cloning leaves whole. Cloning an error drops its fields and its own name. */
export type Packed = { value: unknown } | { list: Packed[] } | PackedError;

export interface PackedError {
  /** The name of the built-in class that it descends from. */
  base: string;
  fields: { key: string; isSymbol: boolean; enumerable: boolean; content: Packed }[];
}

export const BUILT_IN_ERRORS: readonly { name: string; prototype: Error }[] = [
  AggregateError,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
];
