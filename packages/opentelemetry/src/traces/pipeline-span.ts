import { type Context, context, type Span, type Tracer, trace } from '@opentelemetry/api';
import type { RunEnding } from '@rivulet/core';
import type { StageLink } from '@rivulet/core/internal';
import type { PipelineStats } from '@rivulet/pipeline';
import { processState } from '../process-state.js';
import { clip, MAX_NAME_LENGTH } from './clip.js';
import { markFailed } from './failure.js';

export interface TracedPipeline {
  name: string;
  stats(): PipelineStats;
  on(event: 'drain', listener: (stats: PipelineStats, ending: RunEnding) => unknown): void;
}

/** Gives the context of the pipeline's span, which the first stage to ask starts. */
export function joinPipelineSpan(
  { pipeline }: StageLink<TracedPipeline>,
  tracer: Tracer,
): Context | undefined {
  const { pipelines } = processState();
  if (!pipelines.has(pipeline)) {
    const name = clip(pipeline.name, MAX_NAME_LENGTH);
    const span = tracer.startSpan(name, { attributes: { 'rivulet.pipeline.name': name } });
    pipelines.set(pipeline, trace.setSpan(context.active(), span));
    // Listening makes the pipeline sample its stages.
    if (span.isRecording()) pipeline.on('drain', (stats, ending) => endPipelineSpan(span, stats, ending));
    else span.end();
  }
  return pipelines.get(pipeline);
}

export function summarizeStage(span: Span, link: StageLink<TracedPipeline>): void {
  const stage = link.pipeline.stats().stages.find(({ name }) => name === link.name);
  if (stage === undefined) return;
  span.setAttributes({
    'rivulet.stage.items_in': stage.itemsIn,
    'rivulet.stage.items_out': stage.itemsOut,
    'rivulet.stage.busy_ms': stage.busyMs,
    'rivulet.stage.waiting_ms': stage.waitingMs,
  });
}

function endPipelineSpan(span: Span, stats: PipelineStats, { status, error }: RunEnding): void {
  const { itemsIn, failed, bottleneck } = stats;
  span.setAttributes({
    'rivulet.run.status': status,
    'rivulet.pipeline.items_in': itemsIn,
    'rivulet.items.failed': failed,
  });
  if (bottleneck) span.setAttribute('rivulet.bottleneck.reason', bottleneck.reason);
  if (bottleneck?.stage)
    span.setAttribute('rivulet.bottleneck.stage', clip(bottleneck.stage, MAX_NAME_LENGTH));
  if (status === 'failed') markFailed(span, error);
  span.end();
}
