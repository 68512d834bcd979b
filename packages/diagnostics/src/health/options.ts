import {
  aPositiveDuration,
  checkOptions,
  numberRule,
  type Rule,
  type Rules,
  wholeNumber,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { aMaxRunNames, DEFAULT_MAX_RUN_NAMES } from '../run-names.js';

/** Rates and counts are judged for each run name by itself. `Infinity` turns a threshold off. */
export interface HealthOptions {
  /** How far back failures count. Default 60000. */
  windowMs?: number | undefined;
  /** Degraded from this share of failed items. Default 0.1. */
  degradedErrorRate?: number | undefined;
  /** Unhealthy from this share of failed items. Default 0.5. */
  unhealthyErrorRate?: number | undefined;
  /** A rate is judged only when this many items finished in the window. Default 10. */
  minItems?: number | undefined;
  /** Degraded from this many failed items. Off by default. */
  degradedFailures?: number | undefined;
  /** Unhealthy from this many failed items. Off by default. */
  unhealthyFailures?: number | undefined;
  /** Unhealthy when a run has had tasks running for this long and none has ended. Default 300000. */
  stallTimeoutMs?: number | undefined;
  /** How many run names are judged apart. Later names count as `(other)`. Default 100. */
  maxRunNames?: number | undefined;
}

export type Thresholds = Record<keyof HealthOptions, number>;

const aRate: Rule = numberRule(
  'a share above 0 and up to 1, or Infinity',
  (value) => (value > 0 && value <= 1) || value === Infinity,
);

const RULES: Rules<HealthOptions> = {
  windowMs: numberRule('a finite number of milliseconds above 0', (value) => value > 0 && value < Infinity),
  degradedErrorRate: aRate,
  unhealthyErrorRate: aRate,
  minItems: wholeNumber(1),
  degradedFailures: wholeOrInfinite(1),
  unhealthyFailures: wholeOrInfinite(1),
  stallTimeoutMs: aPositiveDuration,
  maxRunNames: aMaxRunNames,
};

export const someHealthOptions: Rule = (value, name) => checkOptions(value, RULES, name);

export function readThresholds(options: HealthOptions): Thresholds {
  checkOptions(options, RULES);
  return {
    windowMs: options.windowMs ?? 60_000,
    degradedErrorRate: options.degradedErrorRate ?? 0.1,
    unhealthyErrorRate: options.unhealthyErrorRate ?? 0.5,
    minItems: options.minItems ?? 10,
    degradedFailures: options.degradedFailures ?? Infinity,
    unhealthyFailures: options.unhealthyFailures ?? Infinity,
    stallTimeoutMs: options.stallTimeoutMs ?? 300_000,
    maxRunNames: options.maxRunNames ?? DEFAULT_MAX_RUN_NAMES,
  };
}
