import {
  type Context,
  context,
  isSpanContextValid,
  type Link,
  type SpanOptions,
  type Tracer,
} from '@opentelemetry/api';
import type { FailureEvent, ItemEvent, Run, StartEvent } from '@rivulet/core';
import type { SpanLimits } from '../options.js';
import { describeError, markFailed } from './failure.js';
import { Family, type SpanCap } from './family.js';
import { OpenSpan } from './open-span.js';
import type { Submitters } from './submitters.js';

interface Placement {
  tracer: Tracer;
  /** The run's name. */
  name: string;
  settings: { limits: SpanLimits };
  /** Present if the run is nested in another. */
  family: Family | undefined;
  parent: Context;
  /** Present for a queue. They then give each item its parent and its caps. */
  submitters?: Submitters | undefined;
}

/** The spans of one run's items. Core ends every item that it starts, so none is left open. */
export class ItemSpans {
  readonly #place: Placement;
  readonly #open = new Map<number, OpenSpan>();
  readonly #used: Record<SpanCap, number> = { maxItemSpans: 0, maxFailureSpans: 0 };
  #spans = 0;
  #links: Link[] = [];

  constructor(place: Placement) {
    this.#place = place;
  }

  watch(run: Run, runSpan: OpenSpan): void {
    const { settings, submitters } = this.#place;
    const own = runSpan.span.spanContext();
    if (submitters && isSpanContextValid(own)) this.#links = [{ context: own }];
    const contextOf = (index: number): Context =>
      this.#open.get(index)?.context ?? submitters?.current().parent ?? runSpan.context;
    const spanOf = (index: number | undefined): OpenSpan =>
      (index === undefined ? undefined : this.#open.get(index)) ?? runSpan;

    run.wrap(
      (task) => (item, attempt) => context.with(contextOf(attempt.index), task, undefined, item, attempt),
    );
    const start = (event: StartEvent): void => {
      if (this.#take('maxItemSpans')) this.#start(event);
      else if (!submitters) run.off('start', start);
    };
    run.on('start', start);
    run.on('complete', (event) => this.#end(event, 'completed'));
    run.on('cancel', (event) => this.#end(event, 'cancelled'));
    this.watchFailures(run);
    run.on('retry', ({ index, attempt, delayMs, error }) =>
      spanOf(index).addEvent('rivulet.retry', settings.limits.maxSpanEvents, () => ({
        'rivulet.item.index': index,
        'rivulet.retry.attempt': attempt,
        'rivulet.retry.delay_ms': delayMs,
        ...describeError(error),
      })),
    );
    run.on('throttle', ({ index, reason }) => {
      // Waiting for a slot is a busy run's normal state.
      if (reason === 'concurrency') return;
      spanOf(index).addEvent('rivulet.throttle', settings.limits.maxSpanEvents, () => ({
        'rivulet.throttle.reason': reason,
        ...(index !== undefined && { 'rivulet.item.index': index }),
      }));
    });
    run.on('drain', ({ started }) =>
      runSpan.span.setAttribute('rivulet.items.untraced', started - this.#spans),
    );
  }

  watchFailures(run: Run): void {
    run.on('error', (event) => this.#fail(event));
  }

  #take(cap: SpanCap): boolean {
    const { settings, family, submitters } = this.#place;
    if (submitters) return submitters.current().family?.take(cap) ?? settings.limits[cap] > 0;
    return this.#used[cap]++ < settings.limits[cap] && (family?.take(cap) ?? true);
  }

  #start({ index, waitedMs }: StartEvent): void {
    this.#begin(index, {}).span.setAttribute('rivulet.item.waited_ms', waitedMs);
  }

  #begin(index: number, options: SpanOptions): OpenSpan {
    const { tracer, name, settings, submitters } = this.#place;
    const { parent, family } = submitters?.current() ?? this.#place;
    if (submitters) options.links = this.#links;
    options.attributes = { 'rivulet.run.name': name, 'rivulet.item.index': index };
    const span = tracer.startSpan(`${name} item`, options, parent);
    // A job that starts a trace heads what it nests, as a run does.
    const head = submitters && !family ? new Family(settings, span.spanContext().traceId) : undefined;
    const open = new OpenSpan(span, head?.addTo(parent) ?? parent);
    this.#open.set(index, open);
    if (!submitters || span.isRecording()) this.#spans++;
    return open;
  }

  #fail(event: FailureEvent): void {
    let open = this.#open.get(event.index);
    // Past the cap the span is made in hindsight, and covers the last attempt.
    if (open === undefined && this.#take('maxFailureSpans')) {
      open = this.#begin(event.index, { startTime: new Date(Date.now() - Math.floor(event.durationMs)) });
    }
    if (open === undefined) return;
    markFailed(open.span, event.error);
    this.#end(event, 'failed');
  }

  #end({ index, attempt }: ItemEvent, status: 'completed' | 'failed' | 'cancelled'): void {
    const open = this.#open.get(index);
    if (open === undefined) return;
    this.#open.delete(index);
    open.span.setAttribute('rivulet.item.status', status).setAttribute('rivulet.item.attempts', attempt);
    open.end();
  }
}
