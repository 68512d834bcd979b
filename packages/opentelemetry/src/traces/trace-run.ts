import { context, isSpanContextValid, type Span, trace } from '@opentelemetry/api';
import type { Run, RunEnding, RunStats } from '@rivulet/core';
import { hasSubmitters, stageLinkOf } from '@rivulet/core/internal';
import type { SpanLimits } from '../options.js';
import { processState } from '../process-state.js';
import { SCOPE } from '../scope.js';
import { clip, MAX_NAME_LENGTH } from './clip.js';
import { markFailed } from './failure.js';
import { Family } from './family.js';
import { ItemSpans } from './item-spans.js';
import { OpenSpan } from './open-span.js';
import { joinPipelineSpan, summarizeStage, type TracedPipeline } from './pipeline-span.js';
import { offerPropagation } from './propagation.js';
import { Submitters } from './submitters.js';

/** Traces the run, once. A run's own observers come after the process's, so their limits replace those. */
export function traceRun(run: Run, limits: SpanLimits): void {
  const { traced } = processState();
  const earlier = traced.get(run);
  if (earlier) {
    earlier.limits = limits;
    return;
  }
  const settings = { limits };
  traced.set(run, settings);
  offerPropagation();

  // Asked for each run, since the provider may have been registered or replaced since the last.
  const tracer = trace.getTracer(SCOPE);
  const name = clip(run.name, MAX_NAME_LENGTH);
  const family = Family.of(context.active());
  // A queue's jobs belong to their submitters' traces, whatever becomes of the trace that it was created in.
  const submitters = hasSubmitters(run)
    ? new Submitters(settings, 'itemsCompleted' in run.stats())
    : undefined;
  if (!submitters && family && !family.take('maxItemSpans')) {
    new ItemSpans({ tracer, name, settings, family, parent: context.active() }).watchFailures(run);
    return;
  }

  const link = stageLinkOf<TracedPipeline>(run);
  const caller = (link && joinPipelineSpan(link, tracer)) ?? context.active();
  const span = tracer.startSpan(name, { attributes: { 'rivulet.run.name': name } }, caller);
  if (!submitters && !span.isRecording()) {
    passOnSamplingDecision(run, span);
    span.end();
    return;
  }
  const ownFamily = family ? undefined : new Family(settings, span.spanContext().traceId);
  const runSpan = new OpenSpan(span, ownFamily?.addTo(caller) ?? caller);
  new ItemSpans({ tracer, name, settings, family, submitters, parent: runSpan.context }).watch(run, runSpan);

  const noteChange =
    (event: string, prefix: string) =>
    ({ from, to }: { from: string | number; to: string | number }): void =>
      runSpan.addEvent(event, settings.limits.maxSpanEvents, () => ({
        [`${prefix}.from`]: from,
        [`${prefix}.to`]: to,
      }));
  run.on('breakerChange', noteChange('rivulet.breaker.change', 'rivulet.breaker'));
  run.on('limitChange', noteChange('rivulet.limit.change', 'rivulet.limit'));
  run.on('drain', (stats, ending) => {
    if (ownFamily) ownFamily.ended = true;
    summarize(span, stats, ending);
    if (link) summarizeStage(span, link);
    runSpan.end();
  });
}

/** If the sampler dropped this very span, the tasks' spans must hear of it, or each would start a trace. */
function passOnSamplingDecision(run: Run, span: Span): void {
  const caller = context.active();
  const own = span.spanContext();
  const callers = trace.getSpanContext(caller);
  if (!isSpanContextValid(own)) return;
  if (callers?.traceId === own.traceId && callers.traceFlags === own.traceFlags) return;
  const unsampled = trace.setSpan(caller, span);
  run.wrap((task) => (item, attempt) => context.with(unsampled, task, undefined, item, attempt));
}

function summarize(span: Span, stats: RunStats, { status, error }: RunEnding): void {
  span.setAttributes({
    'rivulet.run.status': status,
    'rivulet.items.started': stats.started,
    'rivulet.items.completed': stats.completed,
    'rivulet.items.failed': stats.failed,
    'rivulet.retries': stats.retries,
    'rivulet.timeouts': stats.timeouts,
    'rivulet.throttles': stats.throttled,
    'rivulet.tasks.abandoned': stats.abandoned,
  });
  if (Number.isFinite(stats.concurrency)) span.setAttribute('rivulet.concurrency.limit', stats.concurrency);
  if (status === 'failed') markFailed(span, error);
}
