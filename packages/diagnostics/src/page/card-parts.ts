import type { RunStats } from '@rivulet/core';
import { now } from '@rivulet/core/internal';
import type { ErrorLine, ErrorList } from './error-list.js';
import { count, duration } from './figures.js';
import { html, type Markup } from './html.js';

export function timing(elapsedMs: number, ended: { at: number } | undefined): Markup {
  const text = ended
    ? `took ${duration(elapsedMs)}, ended ${duration(now() - ended.at)} ago`
    : `running for ${duration(elapsedMs)}`;
  return html`<small>${text}</small>`;
}

export function errorRows({ lines }: ErrorList): Markup | false {
  return lines.length > 0 && html`<ul class="errors">${lines.toReversed().map(errorRow)}</ul>`;
}

export function progress(
  { percent, total, etaMs }: Pick<RunStats, 'percent' | 'total' | 'etaMs'>,
  isRunning: boolean,
): Markup | undefined {
  if (percent === undefined || total === undefined) return undefined;
  const eta = isRunning && etaMs !== undefined && `, about ${duration(etaMs)} left`;
  return html`<div class="progress"><progress max="100" value="${percent.toFixed(1)}"></progress>
<span>${Math.floor(percent)}% of ${count(total)}${eta}</span></div>`;
}

function errorRow(line: ErrorLine): Markup {
  const kind = line.retried ? 'retried' : 'failed';
  return html`<li><span class="${kind}">${kind}</span><code>${line.text}</code>
<small>${line.count > 1 && `${count(line.count)} times, last `}${duration(now() - line.lastAt)} ago</small></li>`;
}
