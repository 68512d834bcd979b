import { type Rules, wholeNumber, wholeOrInfinite } from '@rivulet/core/internal';

export interface TracingOptions {
  /** How many of a run's items get a span. The runs nested in it share as many spans again. Default 500. */
  maxItemSpans?: number | undefined;
  /** How many more items get a span because they failed. Nested runs share as many again. Default 100. */
  maxFailureSpans?: number | undefined;
  /** How many events of each name one span takes. Default 25. */
  maxSpanEvents?: number | undefined;
}

export interface InstrumentOptions extends TracingOptions {
  /** How many run names the metrics tell apart. Later names count as `(other)`. Default 100. */
  maxRunNames?: number | undefined;
}

export type SpanLimits = Readonly<Record<keyof TracingOptions, number>>;

export const tracingRules: Rules<TracingOptions> = {
  maxItemSpans: wholeOrInfinite(0),
  maxFailureSpans: wholeOrInfinite(0),
  maxSpanEvents: wholeOrInfinite(0),
};

export const instrumentRules: Rules<InstrumentOptions> = { ...tracingRules, maxRunNames: wholeNumber(1) };

// A run and all that it nests fit the SDK's default queue of 2,048 spans and its 128 events a span.
export function spanLimits(options: TracingOptions): SpanLimits {
  const { maxItemSpans = 500, maxFailureSpans = 100, maxSpanEvents = 25 } = options;
  return { maxItemSpans, maxFailureSpans, maxSpanEvents };
}
