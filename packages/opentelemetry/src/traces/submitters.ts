import { type Context, context, type Span, trace } from '@opentelemetry/api';
import type { SpanLimits } from '../options.js';
import { Family } from './family.js';

/** Caps a queue's spans by the span that submitted the jobs. Caps on the queue itself would run out for good. */
export class Submitters {
  readonly #settings: { limits: SpanLimits };
  readonly #isBatcher: boolean;
  readonly #families = new WeakMap<Span, Family>();

  /** A batcher's one submitter is whatever created it. */
  constructor(settings: { limits: SpanLimits }, isBatcher: boolean) {
    this.#isBatcher = isBatcher;
    this.#settings = settings;
  }

  /** The context of the job at hand, and the allowance that it draws on. It has none if no span submitted it. */
  current(): { parent: Context; family: Family | undefined } {
    const active = context.active();
    const span = trace.getSpan(active);
    // Later batches have nothing to do with the request that happened to create the batcher.
    if (this.#isBatcher && !span?.isRecording())
      return { parent: trace.deleteSpan(active), family: undefined };
    const inherited = Family.of(active);
    if (inherited || span === undefined) return { parent: active, family: inherited };
    const family = this.#families.get(span) ?? new Family(this.#settings, span.spanContext().traceId);
    this.#families.set(span, family);
    return { parent: family.addTo(active), family };
  }
}
