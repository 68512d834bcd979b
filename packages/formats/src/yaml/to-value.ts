import { type Alias, isAlias, isMap, isPair, isScalar, type Pair, type ParsedNode, type Scalar } from 'yaml';
import { bigInteger, Fault, OUT_OF_RANGE, tooDeep, type ValuePlan } from '../input/values.js';

export interface YamlPlan extends ValuePlan {
  readonly maxAliasLength: number;
}

interface Anchored {
  value: unknown;
  /** In characters, with its own aliases written out. */
  length: number;
  height: number;
}

const BASE64 = /^[\w+/\s-]*(=[=\s]*)?$/;

type Entry = Pair<ParsedNode | null, ParsedNode | null>;

/** Builds one document's value in one pass. The library's `toJS` searches the document again for each alias. */
export class ValueBuilder {
  /** `undefined` while the anchored value is still being built. */
  private readonly anchors: Map<string, Anchored | undefined> = new Map();
  private aliasLength = 0;
  private deepest = 0;

  constructor(private readonly plan: YamlPlan) {}

  build(node: ParsedNode | null, depth: number): unknown {
    if (node === null) return null;
    if (isAlias(node)) return this.alias(node, depth);
    if (node.anchor === undefined) return this.content(node, depth);
    const { aliasLength, deepest } = this;
    this.anchors.set(node.anchor, undefined);
    this.deepest = depth;
    const value = this.content(node, depth);
    const length = node.range[1] - node.range[0] + this.aliasLength - aliasLength;
    // An anchor of the same name inside this value is the later one, and stands.
    if (this.anchors.get(node.anchor) === undefined) {
      this.anchors.set(node.anchor, { value, length, height: this.deepest - depth });
    }
    this.deepest = Math.max(deepest, this.deepest);
    return value;
  }

  private alias({ source, range }: Alias.Parsed, depth: number): unknown {
    const anchored = this.anchors.get(source);
    if (anchored === undefined) {
      const problem = this.anchors.has(source)
        ? 'is inside the value it refers to'
        : 'has no anchor before it';
      throw new Fault(`this alias ${problem}`, range[0]);
    }
    this.aliasLength += anchored.length;
    const { maxAliasLength } = this.plan;
    if (this.aliasLength > maxAliasLength) {
      const reason = `aliases stand for more than ${maxAliasLength} characters. If they are meant to, raise maxAliasLength`;
      throw new Fault(reason, range[0]);
    }
    this.reach(depth + anchored.height, range[0]);
    return anchored.value;
  }

  private reach(depth: number, offset: number): void {
    if (depth > this.plan.maxDepth) throw new Fault(tooDeep(this.plan.maxDepth), offset);
    this.deepest = Math.max(this.deepest, depth);
  }

  private content(node: Exclude<ParsedNode, Alias.Parsed>, depth: number): unknown {
    if (isScalar(node)) return this.scalar(node);
    const [offset] = node.range;
    this.reach(depth + 1, offset);
    if (isMap(node)) return this.object(node.items, depth + 1, offset);
    return (node.items as (ParsedNode | Entry)[]).map((item) =>
      isPair(item)
        ? this.object([item as Entry], depth + 2, offset)
        : this.build(item as ParsedNode, depth + 1),
    );
  }

  private scalar({ value, source, range }: Scalar.Parsed): unknown {
    if (typeof value === 'symbol') return source;
    if (typeof value === 'number' && Math.abs(value) === Infinity && /\d/.test(source)) {
      throw new Fault(OUT_OF_RANGE, range[0]);
    }
    // Decoding skips what it does not know, and would give other bytes in silence.
    if (value instanceof Uint8Array && !BASE64.test(source))
      throw new Fault('!!binary takes base64', range[0]);
    if (typeof value !== 'bigint') return value;
    if (source === '-0') return -0;
    return Number.isSafeInteger(Number(value))
      ? Number(value)
      : bigInteger(String(value), range[0], this.plan);
  }

  private object(entries: Entry[], depth: number, start: number): object {
    const object = {};
    const written = new Set<string>();
    for (const { key, value } of entries) {
      const offset = key?.range[0] ?? start;
      if (isScalar(key) && typeof key.value === 'symbol') {
        merge(object, this.build(value, depth), offset);
        continue;
      }
      const name = this.key(key, depth, offset);
      if (written.has(name)) throw new Fault('this key is repeated', offset);
      written.add(name);
      define(object, name, this.build(value, depth));
    }
    return object;
  }

  private key(node: ParsedNode | null, depth: number, offset: number): string {
    // As written, so that 007, 1.10 and long ids keep their digits.
    if (isScalar(node) && node.anchor === undefined) return node.source;
    const value = this.build(node, depth);
    if (typeof value !== 'object' || value === null) return String(value ?? '');
    throw new Fault('a key must be text or a number, not a list or map. Put quotes around {{ … }}', offset);
  }
}

function merge(object: object, sources: unknown, offset: number): void {
  for (const source of Array.isArray(sources) ? sources : [sources]) {
    if (typeof source !== 'object' || source === null || Object.getPrototypeOf(source) !== Object.prototype) {
      throw new Fault('"<<" takes a map or a list of maps', offset);
    }
    for (const [name, value] of Object.entries(source))
      if (!Object.hasOwn(object, name)) define(object, name, value);
  }
}

/** Assigning to `__proto__` would set the prototype. */
function define(object: object, name: string, value: unknown): void {
  if (name in object)
    Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
  else (object as Record<string, unknown>)[name] = value;
}
