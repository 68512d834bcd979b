import { Timer } from '@rivulet/core/internal';

/** Does a chore now and then at intervals. A beat is skipped while the last one is still waiting for Redis. */
export class Heartbeat {
  readonly #intervalMs: number;
  readonly #chore: () => Promise<unknown>;
  readonly #report: (error: unknown) => void;
  #timer: Timer | undefined;
  #isBusy = false;

  constructor(intervalMs: number, chore: () => Promise<unknown>, report: (error: unknown) => void) {
    this.#intervalMs = intervalMs;
    this.#chore = chore;
    this.#report = report;
    this.#beat();
  }

  stop(): void {
    this.#timer?.cancel();
  }

  #beat(): void {
    this.#timer = new Timer(this.#intervalMs, () => this.#beat());
    if (this.#isBusy) return;
    this.#isBusy = true;
    this.#chore()
      .catch(this.#report)
      .finally(() => {
        this.#isBusy = false;
      });
  }
}
