import { count, duration } from './figures.js';
import { html, type Markup } from './html.js';
import type { Sample } from './samples.js';

const WIDTH = 300;
const HEIGHT = 60;

/** One field of the samples over time, on a scale from zero to its peak. */
export function chart(
  title: string,
  current: number,
  samples: readonly Sample[],
  field: 'itemsPerSecond' | 'concurrency',
): Markup {
  const caption = html`<figcaption>${title} <b>${count(current)}</b></figcaption>`;
  const finite = samples.filter((sample) => Number.isFinite(sample[field]));
  if (finite.length < 2) return html`<figure>${caption}</figure>`;

  const startMs = finite[0]!.elapsedMs;
  const spanMs = finite.at(-1)!.elapsedMs - startMs;
  const peak = Math.max(...finite.map((sample) => sample[field]));
  const points = finite
    .map((sample) => {
      const x = (WIDTH * (sample.elapsedMs - startMs)) / spanMs;
      const y = HEIGHT - 1 - ((HEIGHT - 6) * sample[field]) / (peak || 1);
      return `${x.toFixed(1)},${y.toFixed(1)}`;
    })
    .join(' ');
  return html`<figure class="${field}">${caption}
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" role="img" aria-label="${title} over time">
<polygon points="0,${HEIGHT} ${points} ${WIDTH},${HEIGHT}"/><polyline points="${points}"/></svg>
<small>peak ${count(peak)} in ${duration(spanMs)}</small></figure>`;
}
