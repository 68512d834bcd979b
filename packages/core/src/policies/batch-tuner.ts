import { checkOptions } from '../options/check.js';
import { aPositiveDuration, invalid, type Rules, wholeNumber } from '../options/rules.js';

export interface BatchTuningOptions {
  min: number;
  max: number;
  /** Size batches to take this long. Default: size them for the best throughput. */
  targetLatencyMs?: number | undefined;
}

const rules: Rules<BatchTuningOptions> = {
  min: wholeNumber(1),
  max: wholeNumber(1),
  targetLatencyMs: aPositiveDuration,
};

export function checkBatchTuning(options: unknown, path: string): void {
  checkOptions(options, rules, path, ['min', 'max']);
  const { min, max } = options as BatchTuningOptions;
  if (max < min) throw invalid(`${path}.max`, `at least min (${min})`, max, RangeError);
}

export class BatchTuner {
  size: number;

  constructor(options: BatchTuningOptions) {
    this.size = options.min;
  }

  record(_size: number, _durationMs: number, _outcome: 'success' | 'timeout' | 'failure'): void {}
}
