import { Fifo } from '@rivulet/core/internal';
import type { Callee } from './call-line.js';

const GROUP_CELLS = 768;

type Submit = (fn: Callee, args: unknown[]) => Promise<unknown>;

interface Group {
  /** Each call's function, the number of its arguments, and those, in a row: an array for each would cost more. */
  readonly cells: unknown[];
  passed: number;
  /** What the calls that were cut from `cells` give instead. */
  dropped: (() => Promise<never>) | undefined;
  readonly gate: Promise<void>;
  readonly open: () => void;
  readonly pass: () => Promise<unknown>;
}

/**
 * The far end of a long line, where nearly all of the time goes to the collector. A call here is only a reaction
 * to its group's gate, which keeps its place and its async context in half the memory of a `Call`. When the
 * gate opens, each reaction submits its call.
 */
export class Overflow {
  size = 0;
  readonly #submit: Submit;
  readonly #isWanted: () => boolean;
  readonly #groups = new Fifo<Group>();
  #filling: Group | undefined;

  /** `isWanted` says whether the line in front is short. */
  constructor(submit: Submit, isWanted: () => boolean) {
    this.#submit = submit;
    this.#isWanted = isWanted;
  }

  add(fn: Callee, args: unknown[]): Promise<unknown> {
    const group = this.#filling ?? this.#addGroup();
    const { cells } = group;
    cells.push(fn, args.length);
    // Not spread: the caller's arguments are on the stack already, and a second copy may not fit.
    for (const arg of args) cells.push(arg);
    if (cells.length >= GROUP_CELLS) this.#filling = undefined;
    this.size++;
    return group.gate.then(group.pass);
  }

  /** Lets the first group through, if it is wanted. */
  release(): void {
    const first = this.#groups.at(0);
    if (first === undefined || !this.#isWanted()) return;
    if (first === this.#filling) this.#filling = undefined;
    first.open();
  }

  /** Lets the first `kept` calls through, and drops the others. */
  clear(kept: number, dropped: () => Promise<never>): void {
    let toKeep = kept;
    for (let left = this.#groups.size; left > 0; left--) {
      const group = this.#groups.shift()!;
      const { cells } = group;
      let end = group.passed;
      for (; toKeep > 0 && end < cells.length; toKeep--) end += 2 + (cells[end + 1] as number);
      cells.length = end;
      if (end > group.passed) this.#groups.push(group);
      group.dropped = dropped;
      group.open();
    }
    this.#filling = undefined;
    this.size = kept;
  }

  #addGroup(): Group {
    let open!: () => void;
    const gate = new Promise<void>((resolve) => {
      open = resolve;
    });
    const pass = (): Promise<unknown> => this.#pass(group);
    const group: Group = { cells: [], passed: 0, dropped: undefined, gate, open, pass };
    this.#groups.push(group);
    this.#filling = group;
    return group;
  }

  #pass(group: Group): Promise<unknown> {
    const { cells } = group;
    if (group.passed === cells.length) return group.dropped!();
    const fn = cells[group.passed++] as Callee;
    const arity = cells[group.passed++] as number;
    const args = cells.slice(group.passed, group.passed + arity);
    group.passed += arity;
    this.size--;
    if (group.passed === cells.length) {
      this.#groups.shift();
      this.release();
    }
    return this.#submit(fn, args);
  }
}
