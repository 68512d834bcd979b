import { now } from '@rivulet/core/internal';
import type { Execution } from '../builder/execution.js';
import { Demand } from './demand.js';
import { StageMeter } from './stage-meter.js';
import type { PipelineBottleneck, PipelineStats } from './stats.js';
import { finishedBy, isLane, passageOf, queuedFor, receivedBy, tiersOf } from './tiers.js';

/** Samples the source, the stages and the consumer of one execution, and weighs them against each other. */
export class PipelineMeter {
  readonly #execution: Execution;
  readonly #meters: StageMeter[];
  readonly #tiers: StageMeter[][];
  readonly #sourceDemand = new Demand();
  readonly #startedAt: number;
  #sampledAt: number;
  #ended: { at: number; completed: boolean } | undefined;
  #itemsFinished = 0;

  constructor(execution: Execution, startedAt: number) {
    const { runs, source } = execution;
    this.#execution = execution;
    this.#startedAt = this.#sampledAt = startedAt;
    this.#meters = runs.map((run) => new StageMeter(run, run === runs.at(-1) && run.scheduler.plan.hidden));
    this.#tiers = tiersOf(this.#meters);
    source.stopwatch.lap(source.itemsRead);
    for (const meter of this.#meters) meter.lap();
  }

  sample(): void {
    const { source } = this.#execution;
    const spanMs = now() - this.#sampledAt;
    this.#sampledAt += spanMs;
    const laps = [source.stopwatch.lap(source.itemsRead), ...this.#meters.map((meter) => meter.lap())];
    const timedMs = laps.reduce((sum, ms) => sum + ms, 0);
    const [sourceMs = 0, ...threadMs] = laps.map((ms) => (timedMs > spanMs ? (ms * spanMs) / timedMs : ms));
    const otherMs = Math.max(0, spanMs - timedMs);
    const wanting = this.#wantingThread(threadMs, sourceMs);

    this.#sourceDemand.age(spanMs);
    this.#sourceDemand.add('source', sourceMs + (source.isAwaited ? otherMs : 0));
    for (const [index, meter] of this.#meters.entries()) {
      meter.demand.age(spanMs);
      meter.sample(threadMs[index]! + (meter === wanting ? otherMs : 0));
    }
  }

  end(completed: boolean): void {
    this.sample();
    this.#ended = { at: now(), completed };
  }

  stats(): PipelineStats {
    const { name, source } = this.#execution;
    const { itemsRead, itemsSkipped, shape } = source;
    const elapsedMs = (this.#ended?.at ?? now()) - this.#startedAt;
    const stages = this.#meters.filter(({ run }) => !run.scheduler.plan.hidden).map((meter) => meter.stats());
    const failed = stages.reduce((sum, stage) => sum + stage.failed, 0);
    const itemsFinished = this.#countFinished();
    const stats: PipelineStats = {
      name,
      elapsedMs,
      itemsIn: itemsRead,
      itemsSkipped,
      itemsFinished,
      failed,
      stages,
    };
    if (shape.total !== undefined) {
      const left = this.#ended?.completed ? 0 : Math.max(0, shape.total - itemsFinished);
      stats.total = shape.total;
      stats.percent = left === 0 ? 100 : (itemsFinished * 100) / shape.total;
      const toDo = Math.max(0, left - (source.expectedSkips - itemsSkipped));
      if (left === 0) stats.etaMs = 0;
      else if (itemsFinished > itemsSkipped)
        stats.etaMs = (toDo * elapsedMs) / (itemsFinished - itemsSkipped);
    }
    const bottleneck = this.#findBottleneck();
    if (bottleneck) stats.bottleneck = bottleneck;
    return stats;
  }

  /**
   * A run that could take items and has not is giving the event loop its turn, so the thread is what is short.
   * The time that no stopwatch saw, such as work after an `await`, goes to the one that is furthest behind.
   */
  #wantingThread(threadMs: readonly number[], sourceMs: number): StageMeter | undefined {
    const { source } = this.#execution;
    const sourceIsReady = !source.isAwaited && !source.ended && sourceMs <= 10 * threadMs[0]! + 1;
    const backlogs = this.#tiers.flatMap((tier, index) => {
      const above = this.#tiers[index - 1]?.map(({ run }) => run.outflow());
      const fromAbove = above?.reduce((sum, { isReady, unread }) => sum + (isReady ? unread : 0), 0);
      const offered = fromAbove ?? (sourceIsReady ? Infinity : 0);
      return tier.map((meter) => Math.min(isLane(meter.run) ? queuedFor(meter.run) : offered, meter.room()));
    });
    const most = Math.max(...backlogs);
    return most > 0 ? this.#meters[backlogs.lastIndexOf(most)] : undefined;
  }

  /** The part that would need the longest for all that has been read, since buffers let the early ones run ahead. */
  #findBottleneck(): PipelineBottleneck | undefined {
    const onlyRecent = this.#ended === undefined;
    let longestMs = this.#sourceDemand.read(onlyRecent).ms;
    let found: PipelineBottleneck | undefined = longestMs > 0 ? { reason: 'source' } : undefined;
    let reached = 1;
    for (const tier of this.#tiers) {
      for (const { run, demand } of tier) {
        const { ms, reason } = demand.read(onlyRecent);
        const workedThrough =
          Math.max(0.5, finishedBy(run) + run.scheduler.slots / 2) / (receivedBy(run) || 1);
        const neededMs = ms / (reached * workedThrough);
        if (!reason || neededMs <= longestMs || (run.scheduler.plan.hidden && reason !== 'consumer'))
          continue;
        longestMs = neededMs;
        found = reason === 'consumer' ? { reason } : { reason, stage: run.name };
      }
      const { received, released } = passageOf(tier);
      reached *= Math.max(0.5, released) / (received || 1);
    }
    return found;
  }

  /** Items are not followed one by one, so each stage's share of its own input stands in for that of the source's. */
  #countFinished(): number {
    const { source } = this.#execution;
    if (this.#ended?.completed) return source.itemsRead;
    let finished = source.itemsRead - source.itemsSkipped;
    for (const tier of this.#tiers) {
      const { received, released } = passageOf(tier);
      finished = received > 0 ? (finished * released) / received : 0;
      // All that it has finished was filtered out or failed, so the stages below have nothing to do.
      if (tier.every(({ run }) => run.outflow().itemsOut === 0)) break;
    }
    this.#itemsFinished = Math.max(this.#itemsFinished, Math.floor(finished) + source.itemsSkipped);
    return this.#itemsFinished;
  }
}
