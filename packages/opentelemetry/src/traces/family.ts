import { type Context, createContextKey, trace } from '@opentelemetry/api';
import type { SpanLimits } from '../options.js';

const FAMILY = createContextKey('rivulet.opentelemetry.family.v1');

export type SpanCap = 'maxItemSpans' | 'maxFailureSpans';

/** The spans that the runs nested in one run share. Caps of their own would multiply, level by level. */
export class Family {
  readonly #head: { limits: SpanLimits };
  readonly #traceId: string;
  readonly #used: Record<SpanCap, number> = { maxItemSpans: 0, maxFailureSpans: 0 };
  ended = false;

  constructor(head: { limits: SpanLimits }, traceId: string) {
    this.#head = head;
    this.#traceId = traceId;
  }

  /** A context can outlive its run, or be used to start a new trace. Neither is nested. */
  static of(context: Context): Family | undefined {
    const family = context.getValue(FAMILY) as Family | undefined;
    return family?.holds(trace.getSpanContext(context)?.traceId) ? family : undefined;
  }

  holds(traceId: string | undefined): boolean {
    return !this.ended && traceId === this.#traceId;
  }

  addTo(context: Context): Context {
    return context.setValue(FAMILY, this);
  }

  take(cap: SpanCap): boolean {
    return this.#used[cap]++ < this.#head.limits[cap];
  }
}
