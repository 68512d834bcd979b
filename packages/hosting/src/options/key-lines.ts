import { isObject } from '@rivulet/core/internal';
import {
  type Alias,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  type Pair,
  parseAllDocuments,
  visit,
} from 'yaml';
import { ConfigurationError, type Origin } from './configuration-error.js';
import { type Group, keyOf, type Path, type Setting } from './setting.js';

/** Finds where the keys of a well-formed file stand. JSON is YAML too, so one syntax tree serves both. */
export class KeyLines {
  readonly #file: string;
  readonly #counter = new LineCounter();
  readonly #roots: Node[];
  readonly #targets = new Map<Alias, Node | undefined>();

  constructor(text: string, file: string) {
    this.#file = file;
    this.#roots = parseAllDocuments(text, {
      lineCounter: this.#counter,
      uniqueKeys: false,
      prettyErrors: false,
    })
      .flatMap(({ contents }) => contents ?? [])
      .filter(({ range }) => range[0] < range[1]);
    // The library's own `resolve` searches the whole document for each alias.
    const anchors = new Map<string, Node>();
    visit(this.#roots[0] ?? null, {
      Node: (_key, node) => {
        if (isAlias(node)) this.#targets.set(node, anchors.get(node.source));
        else if (node.anchor !== undefined) anchors.set(node.anchor, node);
      },
    });
  }

  get isList(): boolean {
    return isSeq(this.#roots[0]);
  }

  startOf(document: number): Origin {
    return this.#originOf(this.#roots[document]) ?? { file: this.#file, line: 1 };
  }

  /** Pairs each part of the file's value with its line. A key with no value is left out. */
  locate(value: unknown, node: unknown = this.#roots[0], origin = this.startOf(0), path: Path = []): Setting {
    const target = this.#resolve(node);
    if (Array.isArray(value)) {
      const items = isSeq(target) ? target.items : [];
      const list = value.map((item, at) =>
        this.locate(item, items[at] ?? null, this.#originOf(items[at]) ?? origin, [...path, at]),
      );
      return { value: list, origin };
    }
    if (!isObject(value)) return { value: (value ?? '') as Setting['value'], origin };
    const pairs = this.#pairsOf(target, path);
    const group: Group = new Map();
    for (const [name, inner] of Object.entries(value)) {
      if (inner === null) continue;
      const pair = pairs.get(name);
      group.set(
        name,
        this.locate(inner, pair?.value ?? null, this.#originOf(pair?.key) ?? origin, [...path, name]),
      );
    }
    return { value: group, origin };
  }

  #pairsOf(node: unknown, path: Path): Map<string, Pair> {
    const pairs = new Map<string, Pair>();
    const merged: unknown[] = [];
    for (const pair of isMap(node) ? node.items : []) {
      if (!isScalar(pair.key)) continue;
      const name = pair.key.source ?? '';
      if (name === '<<' && pair.key.type === 'PLAIN') {
        const source = this.#resolve(pair.value);
        merged.push(...(isSeq(source) ? source.items : [source]));
      } else if (pairs.has(name)) {
        // JSON would let the last one win without a word.
        const key = keyOf([...path, name]);
        throw new ConfigurationError(`${key} is repeated`, this.#originOf(pair.key)!, key);
      } else pairs.set(name, pair);
    }
    for (const source of merged) {
      for (const [name, pair] of this.#pairsOf(this.#resolve(source), path)) {
        if (!pairs.has(name)) pairs.set(name, pair);
      }
    }
    return pairs;
  }

  #resolve(node: unknown): unknown {
    return isAlias(node) ? this.#targets.get(node) : node;
  }

  #originOf(node: unknown): Origin | undefined {
    if (!isNode(node) || !node.range) return undefined;
    return { file: this.#file, line: this.#counter.linePos(node.range[0]).line };
  }
}
