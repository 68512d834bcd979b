import type { StageStats } from '@rivulet/pipeline';
import { describeBottleneck } from '../pipeline-link.js';
import { clip } from '../plain-text.js';
import { MAX_NAME_LENGTH } from '../run-names.js';
import { errorRows, progress, timing } from './card-parts.js';
import { count, duration } from './figures.js';
import { html, type Markup } from './html.js';
import type { PipelineView, StageView } from './pipeline-board.js';

const TIMES = [
  { field: 'busyMs', style: 'busy', label: 'busy' },
  { field: 'limitWaitMs', style: 'limited', label: 'at a limit' },
  { field: 'outputWaitMs', style: 'blocked', label: 'held back by what follows' },
  { field: 'inputWaitMs', style: 'starved', label: 'waiting for input' },
] as const;

export function pipelineCard({ pipeline, stages, errors, ended }: PipelineView): Markup {
  const { bottleneck } = pipeline;
  const rows = pipeline.stages.map((stage, index) =>
    stageRow(stage, stages[index], bottleneck?.stage === stage.name, !ended),
  );
  return html`<article class="pipeline">
<header><h3>${clip(pipeline.name, MAX_NAME_LENGTH)}</h3>
${ended && html`<span class="tag run-${ended.status}">${ended.status}</span>`}
${bottleneck && html`<span class="tag slowest">bottleneck: ${clip(describeBottleneck(bottleneck), MAX_NAME_LENGTH)}</span>`}
${timing(pipeline.elapsedMs, ended)}</header>
${progress(pipeline, !ended)}
<div class="stages"><table>
<thead><tr><th>Stage</th><th>In</th><th>Out</th><th>Failed</th><th>Retries</th><th>Active</th><th>A second</th>
<th>Busy</th><th>Waiting</th><th>Time</th></tr></thead>
<tbody>${endRow('source', bottleneck?.reason === 'source', count(pipeline.itemsIn))}${rows}
${bottleneck?.reason === 'consumer' && endRow('consumer', true, '')}</tbody></table></div>
<p class="legend">${TIMES.map(({ style, label }) => html`<small><i class="${style}"></i>${label}</small>`)}</p>
${errorRows(errors)}
</article>`;
}

function endRow(name: string, isBottleneck: boolean, itemsOut: string): Markup {
  return html`<tr class="${isBottleneck && 'bottleneck'}"><th scope="row"><em>${name}</em></th><td></td>
<td>${itemsOut}</td><td colspan="7"></td></tr>`;
}

function stageRow(
  stage: StageStats,
  run: StageView | undefined,
  isBottleneck: boolean,
  isRunning: boolean,
): Markup {
  const { retries = 0, active = 0, concurrency = 0, itemsPerSecond = 0 } = run?.stats ?? {};
  const rate = (isRunning ? run?.samples.at(-1)?.itemsPerSecond : undefined) ?? itemsPerSecond;
  const breaker = run?.breakerState;
  return html`<tr class="${isBottleneck && 'bottleneck'}"><th scope="row">${clip(stage.name, MAX_NAME_LENGTH)}
${breaker && breaker !== 'closed' && html`<span class="tag breaker-${breaker}">breaker ${breaker}</span>`}</th>
<td>${count(stage.itemsIn)}</td><td>${count(stage.itemsOut)}</td>
<td class="${stage.failed > 0 && 'bad'}">${count(stage.failed)}</td><td>${count(retries)}</td>
<td>${count(active)} of ${count(concurrency)}</td><td>${count(rate)}</td>
<td>${duration(stage.busyMs)}</td><td>${duration(stage.waitingMs)}</td><td>${timeBar(stage)}</td></tr>`;
}

/** Drawn as SVG, because the page's policy allows no inline style. */
function timeBar(stage: StageStats): Markup {
  const wholeMs = stage.busyMs + stage.waitingMs || 1;
  const shares = TIMES.map(({ field }) => (100 * stage[field]) / wholeMs);
  const summary = TIMES.map(({ label }, index) => `${Math.round(shares[index]!)}% ${label}`).join(', ');
  const bars = TIMES.map(({ style }, index) => {
    const x = shares.slice(0, index).reduce((sum, share) => sum + share, 0);
    return html`<rect class="${style}" x="${x.toFixed(1)}" width="${shares[index]!.toFixed(1)}" height="1"/>`;
  });
  return html`<svg viewBox="0 0 100 1" preserveAspectRatio="none" role="img"><title>${summary}</title>${bars}</svg>`;
}
