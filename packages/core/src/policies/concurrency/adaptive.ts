import { checkOptions } from '../../options/check.js';
import {
  aFunction,
  aPositiveDuration,
  invalid,
  numberRule,
  oneOf,
  type Rules,
  rule,
  wholeNumber,
} from '../../options/rules.js';
import { Aimd, type AimdOptions } from './aimd.js';
import type { LimitAlgorithm } from './algorithm.js';
import { Auto } from './auto.js';

/** The options from `targetLatencyMs` to `decrease` belong to `'aimd'` alone. */
export interface AdaptiveOptions extends AimdOptions {
  /** Default 1. */
  min?: number | undefined;
  /** Default 1024, or `min` or `initial` if that is more. */
  max?: number | undefined;
  /** Default 8, within the bounds. */
  initial?: number | undefined;
  /** `'aimd'` (default) follows your targets. `'auto'` needs none: it finds the service's capacity. */
  algorithm?: 'aimd' | 'auto' | undefined;
  onChange?: ((from: number, to: number) => unknown) | undefined;
}

export interface Adaptive {
  min: number;
  max: number;
  initial: number;
  algorithm: LimitAlgorithm;
}

const aimdRules: Rules<AimdOptions> = {
  targetLatencyMs: aPositiveDuration,
  minSuccessRate: numberRule('a number from 0 to 1', (value) => value >= 0 && value <= 1),
  sampleIntervalMs: aPositiveDuration,
  increase: oneOf(['additive', 'aggressive']),
  decrease: oneOf(['halve', 'gradual']),
};

const rules: Rules<AdaptiveOptions> = {
  min: wholeNumber(1),
  max: wholeNumber(1),
  initial: wholeNumber(1),
  algorithm: oneOf(['aimd', 'auto']),
  onChange: aFunction,
  ...aimdRules,
};

export function checkAdaptive(options: AdaptiveOptions, path: string): void {
  checkOptions(options, rules, path);
  const prefix = path && `${path}.`;
  const { min = 1, max = Infinity, initial = min } = options;
  if (max < min) throw invalid(`${prefix}max`, `at least min (${min})`, max, RangeError);
  if (initial < min || initial > max)
    throw invalid(`${prefix}initial`, `from ${min} to ${max}`, initial, RangeError);
  if (options.algorithm !== 'auto') return;
  const unset = rule(
    "left out with algorithm: 'auto', which needs no tuning",
    (value) => value === undefined,
  );
  for (const name of Object.keys(aimdRules)) unset(options[name as keyof AimdOptions], prefix + name);
}

export function planAdaptive(limit: 'auto' | AdaptiveOptions): Adaptive {
  const options: AdaptiveOptions = limit === 'auto' ? { algorithm: limit } : limit;
  const { min = 1, max = Math.max(1024, options.initial ?? min) } = options;
  const initial = options.initial ?? Math.min(max, Math.max(min, 8));
  return {
    min,
    max,
    initial,
    algorithm: options.algorithm === 'auto' ? new Auto() : new Aimd(options),
  };
}
