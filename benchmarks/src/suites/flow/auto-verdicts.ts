import { times } from '../../report/format.js';
import type { Verdict } from '../../report/targets.js';
import { type Scenario, type Score, STEADY } from './auto-scenarios.js';

export function percent(share: number, digits = 0): string {
  return `${(share * 100).toFixed(digits)}%`;
}

/** Each figure is the worst of any run, so they may come from different ones. */
export function worst(scores: Score[]): Score {
  return {
    throughput: Math.min(...scores.map(({ throughput }) => throughput)),
    latency: Math.max(...scores.map(({ latency }) => latency)),
    rejected: Math.max(...scores.map(({ rejected }) => rejected)),
  };
}

/** Judges a scenario by its worst run. */
export function judge(scenario: Scenario, scores: Score[]): Verdict[] {
  const { throughput, latency, rejected } = worst(scores);
  const verdict = (claim: string, measured: string, met: boolean): Verdict => ({
    target: `'auto', ${scenario.name}: ${claim}`,
    measured,
    met,
  });
  const least = scenario === STEADY ? 0.85 : 0.8;
  const speed = verdict(`at least ${percent(least)} of ideal`, percent(throughput, 1), throughput >= least);
  if (scenario !== STEADY) return [speed];
  return [
    speed,
    verdict('median latency at most 2x unloaded', times(latency), latency <= 2),
    verdict('under 2% rejected', percent(rejected, 2), rejected < 0.02),
  ];
}
