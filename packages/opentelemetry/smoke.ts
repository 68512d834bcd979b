import { INVALID_SPAN_CONTEXT, type Span, type Tracer, trace } from '@opentelemetry/api';
import { selectParallel } from '@rivulet/core';
import { instrument, tracing } from '@rivulet/opentelemetry';

export default async function smoke(): Promise<void> {
  // Only the API is installed beside the package, so this stands in for an SDK.
  const names: string[] = [];
  const startSpan = (name: string): Span => {
    names.push(name);
    return Object.assign(trace.wrapSpanContext(INVALID_SPAN_CONTEXT), { isRecording: () => true });
  };
  trace.setGlobalTracerProvider({ getTracer: () => ({ startSpan }) as Tracer });

  const instrumentation = instrument();
  const observers = [tracing({ maxItemSpans: 2 })];
  const doubled: number[] = await selectParallel([1, 2, 3], (n) => n * 2, { name: 'double', observers });
  instrumentation.close();
  trace.disable();

  const got = `${doubled.join()} in ${names.join()}`;
  if (got !== '2,4,6 in double,double item,double item') throw new Error(`Got ${got}`);
}
