import { ConcurrencyLimit, forEachParallel } from '@rivulet/core';
import { simulatedService } from '@rivulet/testing';
import { range } from '../../workloads/sequence.js';
import { LATENCY_MS } from './auto-scenarios.js';

const CAPACITIES = [40, 20, 80, 40];
const PHASE_MS = 5000;
const END_MS = CAPACITIES.length * PHASE_MS;

type Point = [timeMs: number, value: number];

/** The limit over time, on whichever clock is installed, while the capacity changes. */
export async function traceLimit(): Promise<Point[]> {
  const startedAt = performance.now();
  const elapsedMs = (): number => performance.now() - startedAt;
  const service = simulatedService({
    capacity: 1,
    latencyMs: (random) => LATENCY_MS * (0.8 + 0.4 * random()),
  });
  const points: Point[] = [];
  const concurrency = new ConcurrencyLimit({
    algorithm: 'auto',
    onChange: (_, to) => elapsedMs() < END_MS && points.push([elapsedMs(), to]),
  });
  points.push([0, concurrency.limit]);
  function* items(): Generator<void> {
    while (elapsedMs() < END_MS) {
      service.capacity = CAPACITIES[Math.floor(elapsedMs() / PHASE_MS)] ?? service.capacity;
      yield;
    }
  }
  await forEachParallel(items(), () => service.call(), { concurrency, retry: 30 });
  return points;
}

export function drawLimit(limits: Point[]): string {
  const top = Math.ceil(Math.max(...CAPACITIES, ...limits.map(([, limit]) => limit)) / 20) * 20;
  const x = (timeMs: number): number => Math.round(50 + (timeMs / END_MS) * 690);
  const y = (value: number): number => Math.round(280 - (value / top) * 240);
  const text = (left: number, base: number, anchor: string, words: string, fill = '#444'): string =>
    `<text x="${left}" y="${base}" text-anchor="${anchor}" fill="${fill}">${words}</text>`;
  const steps = (points: Point[], stroke: string, width: number): string => {
    const path = points.map(([time, value], i) =>
      i ? `H${x(time)}V${y(value)}` : `M${x(time)} ${y(value)}`,
    );
    return `<path d="${path.join('')}H${x(END_MS)}" fill="none" stroke="${stroke}" stroke-width="${width}"/>`;
  };
  const capacities = CAPACITIES.map((capacity, i): Point => [i * PHASE_MS, capacity]);
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" width="770" height="310" font-family="sans-serif" font-size="13">',
    '<title>The concurrency limit following the capacity of a service</title>',
    '<rect width="770" height="310" fill="#fff"/>',
    ...range(top / 20 + 1).map(
      (i) => steps([[0, i * 20]], '#e4e4e4', 1) + text(42, y(i * 20) + 4, 'end', String(i * 20)),
    ),
    ...range(CAPACITIES.length + 1).map((i) =>
      text(x(i * PHASE_MS), 300, 'middle', `${(i * PHASE_MS) / 1000} s`),
    ),
    steps(capacities, '#c2570c', 3),
    steps(limits, '#1d5fbf', 1.5),
    text(50, 22, 'start', 'Calls at once'),
    text(600, 22, 'end', 'limit', '#1d5fbf'),
    text(740, 22, 'end', 'service capacity', '#c2570c'),
    '</svg>\n',
  ].join('\n');
}
