import { FormatError } from '../errors.js';
import type { Batch } from '../input/parser.js';
import { Position } from '../input/position.js';
import { bigInteger, Fault, OUT_OF_RANGE, type ValuePlan } from '../input/values.js';
import { Grammar } from './grammar.js';

/** Up to this length, a row is parsed first and checked after: it cannot nest deep enough to do harm. */
const SHORT_ROW = 8192;

/** Turns the text of one JSON value into a row, good or bad. */
export class RowParser {
  constructor(
    private readonly file: string | undefined,
    private readonly plan: ValuePlan,
  ) {}

  add(text: string, line: number, column: number, batch: Batch): void {
    try {
      batch.add(this.parse(text), line, column);
    } catch (fault) {
      batch.addBad(text, this.errorOf(fault, text, line, column));
    }
  }

  /** The first mistake in a row that is known to be unfinished. */
  explain(text: string, line: number, column: number): FormatError | undefined {
    try {
      const grammar = new Grammar(this.plan.maxDepth, {});
      grammar.end(grammar.scan(text, 0));
      return undefined;
    } catch (fault) {
      return this.errorOf(fault, text, line, column);
    }
  }

  private errorOf(fault: unknown, text: string, line: number, column: number): FormatError {
    if (!(fault instanceof Fault)) throw fault;
    const at = new Position({ line, column }).advance(text.slice(0, fault.offset));
    return new FormatError(fault.reason, { file: this.file, line: at.line, column: at.column });
  }

  private parse(text: string): unknown {
    if (text.length <= SHORT_ROW) {
      try {
        const value: unknown = JSON.parse(text);
        if (isOrdinary(value, this.plan.maxDepth)) return value;
      } catch {
        // The careful way says where and why.
      }
    }
    return parseCarefully(text, this.plan);
  }
}

function isOrdinary(value: unknown, depthLeft: number): boolean {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== 'object' || value === null) return true;
  if (depthLeft === 0) return false;
  if (Array.isArray(value)) {
    for (const item of value) if (!isOrdinary(item, depthLeft - 1)) return false;
  } else {
    for (const key in value)
      if (!isOrdinary((value as Record<string, unknown>)[key], depthLeft - 1)) return false;
  }
  return true;
}

function parseCarefully(text: string, plan: ValuePlan): unknown {
  let quoted = '';
  let copied = 0;
  const grammar = new Grammar(plan.maxDepth, {
    onNumber(literal, end) {
      const number = Number(literal);
      if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return;
      const start = end - literal.length;
      if (/[.eE]/.test(literal)) {
        if (!Number.isFinite(number)) throw new Fault(OUT_OF_RANGE, start);
      } else if (typeof bigInteger(literal, start, plan) !== 'number') {
        quoted += `${text.slice(copied, start)}"${literal}"`;
        copied = end;
      }
    },
  });
  grammar.end(grammar.scan(text, 0));
  const value: unknown = JSON.parse(quoted + text.slice(copied));
  return copied > 0 && plan.bigIntegers === 'bigint' ? withBigInts(value, JSON.parse(text)) : value;
}

/** A string where the original has a number is one that we quoted, so no text in the data can pass for one. */
function withBigInts(quoted: unknown, original: unknown): unknown {
  type Container = Record<string, unknown>;
  const root: Container = { value: quoted };
  const pending: [Container, Container][] = [[root, { value: original }]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [target, source] = pair;
    for (const [key, value] of Object.entries(target)) {
      if (typeof value === 'string' && typeof source[key] === 'number') target[key] = BigInt(value);
      else if (typeof value === 'object' && value !== null)
        pending.push([value as Container, source[key] as Container]);
    }
  }
  return root.value;
}
