import { StoppedError } from '@rivulet/core';
import { callSafely, messageOf, waitAtMost, warnOnce } from '@rivulet/core/internal';
import type { HostPlan } from './options.js';
import type { HostReport, UnfinishedWork } from './types.js';

// Controls, line separators, and the marks that reverse the direction of text.
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Says what happens to a host, and keeps what its report needs. */
export class Journal {
  readonly #plan: HostPlan;
  readonly #failures: HostReport['failures'] = [];
  readonly #unfinished: UnfinishedWork[] = [];
  readonly #warn = warnOnce("The host's log");

  constructor(plan: HostPlan) {
    this.#plan = plan;
  }

  say(text: string): void {
    const line = text.replace(UNSAFE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
    callSafely(this.#warn, this.#plan.log, line, undefined);
  }

  fail(name: string, what: string, error: unknown): void {
    this.#failures.push({ name, error });
    this.say(`"${name}" ${what}: ${messageOf(error)}`);
  }

  mention({ name, items: { length } }: UnfinishedWork): void {
    const count = length === 1 ? '1 item' : `${length} items`;
    this.say(length === 0 ? `"${name}" was cut short` : `"${name}" left ${count} unfinished`);
  }

  /** For the report. What a restarted worker left is only handed over, or it would pile up. */
  leave(work: UnfinishedWork): Promise<void> {
    this.#unfinished.push(work);
    return this.handOver(work).then(() => {});
  }

  /** False if `onUnfinished` failed, and so the items may be lost. */
  async handOver(work: UnfinishedWork): Promise<boolean> {
    this.mention(work);
    const { onUnfinished } = this.#plan;
    return this.attempt(
      work.name,
      'failed in onUnfinished',
      () => onUnfinished(work),
      this.#plan.stopGraceMs,
    );
  }

  /** Waits a limited time for the user's code. False, with a failure noted, unless it succeeds by then. */
  async attempt(name: string, what: string, action: () => unknown, limitMs: number): Promise<boolean> {
    let failure: { error: unknown } | undefined = {
      error: new StoppedError('It did not end within stopGraceMs'),
    };
    const tried = (async () => action())().then(
      () => {
        failure = undefined;
      },
      (error: unknown) => {
        failure = { error };
      },
    );
    await waitAtMost(limitMs, tried);
    if (failure) this.fail(name, what, failure.error);
    return !failure;
  }

  report(reason: HostReport['reason']): HostReport {
    const failures = [...this.#failures];
    const unfinished = [...this.#unfinished];
    const exitCode = failures.length > 0 ? 1 : unfinished.length > 0 ? 2 : 0;
    return { reason, exitCode, unfinished, failures };
  }
}
