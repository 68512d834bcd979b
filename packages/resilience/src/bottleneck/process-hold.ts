import type Bottleneck from 'bottleneck';

/** Private fields, which is why the dependency is pinned to one version. */
interface Timers {
  _store: { heartbeat?: NodeJS.Timeout };
  _scheduled: Record<string, { timeout: NodeJS.Timeout }>;
}

/**
 * Gives a switch for whether a limiter's timers keep the process alive. Left alone they would, until
 * the turn of a job whose caller has gone, which may be an hour away.
 */
export function processHold(limiter: Bottleneck): (hold: boolean) => void {
  const { _store: store, _scheduled: scheduled } = limiter as unknown as Timers;
  let holds = false;
  const apply = (): void => {
    for (const timer of [store.heartbeat, ...Object.values(scheduled).map(({ timeout }) => timeout)]) {
      if (holds) timer?.ref();
      else timer?.unref();
    }
  };
  // Both events come just before Bottleneck takes hold of the process.
  const applySoon = (): void => {
    if (!holds) queueMicrotask(apply);
  };
  limiter.on('queued', applySoon);
  limiter.on('scheduled', applySoon);
  return (hold) => {
    holds = hold;
    apply();
  };
}
