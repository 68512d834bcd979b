import { createHash } from 'node:crypto';
import type { HealthProblem, HealthReport } from '../health/verdict.js';
import type { BoardView, View } from './board.js';
import { count } from './figures.js';
import { html, Markup } from './html.js';
import { pipelineCard } from './pipeline-card.js';
import { REFRESH_SCRIPT } from './refresh-script.js';
import { runCard } from './run-card.js';
import { STYLE } from './style.js';

/** Allows the page's own style and script, and its requests for itself. */
export function contentSecurityPolicy(): string {
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return [
    "default-src 'none'",
    `style-src ${hash(STYLE)}`,
    `script-src ${hash(REFRESH_SCRIPT)}`,
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** `linkBase` leads from the page's address to the folder of `metrics` and `health`. */
export function renderPage(board: BoardView, health: HealthReport, linkBase: string): string {
  const { running, runningCount, notShown, recent } = board;
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Rivulet</title><link rel="icon" href="data:,"><style>${new Markup(STYLE)}</style></head>
<body><p id="offline" role="alert" hidden>The process is not answering. This is the last that it reported.</p>
<main id="rivulet">
<header><h1>Rivulet</h1><span id="health" class="tag ${health.status}">${health.status}</span>
<nav><a href="${linkBase}metrics">metrics</a><a href="${linkBase}health">health</a></nav></header>
<ul class="problems">${health.problems.map(problemRow)}</ul>
<section id="running"><h2>Running (${count(runningCount)})</h2>${running.map(card)}
${runningCount === 0 && html`<p class="none">Nothing is running.</p>`}
${notShown > 0 && html`<p class="none">And ${count(notShown)} more.</p>`}</section>
${recent.length > 0 && html`<section id="recent"><h2>Recent</h2>${recent.map(card)}</section>`}
</main><script>${new Markup(REFRESH_SCRIPT)}</script></body></html>`.text;
}

function card(view: View): Markup {
  return 'pipeline' in view ? pipelineCard(view) : runCard(view);
}

function problemRow({ name, status, message }: HealthProblem): Markup {
  return html`<li class="${status}"><b>${name}</b>: ${message}</li>`;
}
