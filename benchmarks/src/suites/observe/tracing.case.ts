import { context, type Span, SpanStatusCode, TraceFlags, trace } from '@opentelemetry/api';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import { type Observer, selectParallel } from '@rivulet/core';
import { tracing } from '@rivulet/opentelemetry';
import pMap from 'p-map';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { timingTable } from '../../report/timing-table.js';
import { noOpWorkloads, type Workload } from '../../workloads/no-op.js';
import { checkOrdered } from '../../workloads/sequence.js';
import { concurrency } from '../core/concurrency.js';

const DEFAULT_CAP = 500;
const UNSAMPLED = { traceId: '1'.repeat(32), spanId: '1'.repeat(16), traceFlags: TraceFlags.NONE };

function rivulet(...observers: Observer[]): (workload: Workload) => Promise<number[]> {
  return ({ items, task }) => selectParallel(items, task, { concurrency, observers });
}

async function endAfter<R>(span: Span, action: () => Promise<R>): Promise<R> {
  try {
    return await action();
  } catch (error) {
    span.setStatus({ code: SpanStatusCode.ERROR });
    throw error;
  } finally {
    span.end();
  }
}

function handWritten({ items, task }: Workload): Promise<number[]> {
  const tracer = trace.getTracer('benchmark');
  const traced = (item: unknown, index: number): Promise<number> =>
    tracer.startActiveSpan('item', { attributes: { index } }, (span) => endAfter(span, () => task(item)));
  return tracer.startActiveSpan('run', (span) => endAfter(span, () => pMap(items, traced, { concurrency })));
}

export async function measure(settings: Settings): Promise<Report> {
  const size = settings.quick ? 600 : 25_000;
  const inputs = noOpWorkloads(size);
  let ended = 0;
  const done = async (): Promise<void> => {};
  const counter = { onStart: () => {}, onEnd: () => ended++, forceFlush: done, shutdown: done };
  new NodeTracerProvider({ spanProcessors: [counter] }).register();
  // The context manager slows every promise from its first use, so all contestants start after that.
  const unsampled = trace.setSpanContext(context.active(), UNSAMPLED);
  context.with(unsampled, () => {});

  const capped = rivulet(tracing());
  const spans: Record<string, number> = {
    'tracing, capped': DEFAULT_CAP + 1,
    'tracing, every item': size + 1,
    'p-map, hand-written spans': size + 1,
  };
  const timings = await race(settings, {
    inputs,
    contestants: {
      'selectParallel, no spans': rivulet(),
      'tracing, unsampled parent': (workload) => context.with(unsampled, () => capped(workload)),
      'tracing, capped': capped,
      'tracing, every item': rivulet(tracing({ maxItemSpans: Infinity })),
      'p-map, no spans': ({ items, task }) => pMap(items, task, { concurrency }),
      'p-map, hand-written spans': handWritten,
    },
    check: (results: number[], _, name) => {
      checkOrdered(results, size);
      const expected = spans[name] ?? 0;
      if (ended !== expected) throw new Error(`Expected ${expected} spans, got ${ended}.`);
      ended = 0;
    },
  });
  const count = size * inputs.length;
  return { tables: [timingTable(timings, { baseline: 'p-map, hand-written spans', count })], verdicts: [] };
}
