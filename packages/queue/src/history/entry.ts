import { now } from '@rivulet/core/internal';
import type { JobRecord, JobState } from './types.js';

/** What the history keeps of a job. It does not hold the job itself, with its promise and its submitter's context. */
export class Entry<T, R> {
  state: JobState = 'waiting';
  attempts = 0;
  /** When it joined the window of finished jobs. */
  shelvedAt = 0;
  pinned: boolean;
  readonly id: number;
  readonly #item: T;
  readonly #lane: string;
  readonly #submittedOn: number = Date.now();
  readonly #submittedAt: number = now();
  #startedAt: number | undefined;
  #endedAt: number | undefined;
  #result: unknown;

  constructor(id: number, item: T, lane: string, pinned: boolean) {
    this.id = id;
    this.#item = item;
    this.#lane = lane;
    this.pinned = pinned;
  }

  get hasEnded(): boolean {
    return this.#endedAt !== undefined;
  }

  start(): void {
    this.state = 'running';
    this.#startedAt = now();
  }

  end(state: JobState, result: unknown): void {
    this.state = state;
    this.#result = result;
    this.#endedAt = now();
  }

  toRecord(): JobRecord<T, R> {
    const { id, state, attempts, pinned } = this;
    const until = this.#endedAt ?? now();
    const startedAt = this.#startedAt ?? until;
    const facts = {
      id,
      state,
      item: this.#item,
      lane: this.#lane,
      submittedAt: this.#submittedOn,
      waitedMs: startedAt - this.#submittedAt,
      durationMs: until - startedAt,
      attempts,
      pinned,
    };
    if (state === 'waiting' || state === 'running') return { ...facts, state };
    if (state === 'completed') return { ...facts, state, value: this.#result as R };
    return { ...facts, state, error: this.#result };
  }
}
