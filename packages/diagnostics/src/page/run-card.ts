import { clip } from '../plain-text.js';
import { MAX_NAME_LENGTH } from '../run-names.js';
import type { RunView } from './board.js';
import { errorRows, progress, timing } from './card-parts.js';
import { chart } from './chart.js';
import { count } from './figures.js';
import { html, type Markup } from './html.js';

const HELD_BY: Record<NonNullable<RunView['waitingFor']>, string> = {
  source: 'waiting for its source',
  concurrency: 'all slots busy',
  'rate-limit': 'held by a rate limit',
  'retry-after': 'paused by Retry-After',
  'circuit-breaker': 'held by its breaker',
  buffer: 'waiting for its reader',
  tasks: 'finishing its last tasks',
};

export function runCard({
  stats,
  samples,
  errors,
  breakerState,
  waitingFor,
  alike = 1,
  ended,
}: RunView): Markup {
  const rate = (ended ? undefined : samples.at(-1)?.itemsPerSecond) ?? stats.itemsPerSecond;
  return html`<article>
<header><h3>${clip(stats.name, MAX_NAME_LENGTH)}</h3>
${alike > 1 && html`<span class="tag">${ended ? 'latest' : 'oldest'} of ${count(alike)}</span>`}
${waitingFor && html`<span class="tag held">${HELD_BY[waitingFor]}</span>`}
${ended && html`<span class="tag run-${ended.status}">${ended.status}</span>`}
${breakerState && html`<span class="tag breaker-${breakerState}">breaker ${breakerState}</span>`}
${timing(stats.elapsedMs, ended)}</header>
${progress(stats, !ended)}
<div class="body"><dl>
${figure('completed', stats.completed)}${figure('failed', stats.failed, stats.failed > 0)}
${figure('retries', stats.retries)}${figure('active', stats.active)}
${figure('queued', stats.queued)}${figure('timeouts', stats.timeouts)}</dl>
${chart('Items a second', rate, samples, 'itemsPerSecond')}
${chart('Concurrency limit', stats.concurrency, samples, 'concurrency')}</div>
${errorRows(errors)}
</article>`;
}

function figure(label: string, value: number, isBad = false): Markup {
  return html`<div><dt>${label}</dt><dd class="${isBad && 'bad'}">${count(value)}</dd></div>`;
}
