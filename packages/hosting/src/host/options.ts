import {
  aBoolean,
  aDuration,
  aFunction,
  checkOptions,
  isObject,
  oneOf,
  type Rule,
  type Rules,
  retryRules,
  rule,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import type { HostOptions, RestartOptions } from './types.js';

const { maxRetryAfterMs: _, ...backoffRules } = retryRules;
const restartRules: Rules<RestartOptions> = { ...backoffRules, resetAfterMs: aDuration };
const aRestartCount: Rule = wholeOrInfinite(0, ', or an object such as { retries }');
const aSignalName: Rule = oneOf(['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGQUIT', 'SIGUSR2', 'SIGBREAK']);

const RULES: Rules<HostOptions> = {
  drainTimeoutMs: aDuration,
  stopGraceMs: aDuration,
  intakeDelayMs: aDuration,
  restart: (value, name) =>
    isObject(value) ? checkOptions(value, restartRules, name) : aRestartCount(value, name),
  diagnostics: rule(
    'true, false or an object such as { port }',
    (value) => typeof value === 'boolean' || (isObject(value) && !Array.isArray(value)),
  ),
  signals: (value, name) => {
    rule("an array such as ['SIGTERM']", Array.isArray)(value, name);
    for (const [index, each] of (value as unknown[]).entries()) aSignalName(each, `${name}[${index}]`);
  },
  exit: aBoolean,
  log: aFunction,
  onUnfinished: aFunction,
};

export type HostPlan = { readonly [Name in keyof HostOptions]-?: NonNullable<HostOptions[Name]> };

export function planHost(options: HostOptions): HostPlan {
  checkOptions(options, RULES);
  return {
    // With three graces, this ends within the 30 s that Kubernetes gives by default.
    drainTimeoutMs: options.drainTimeoutMs ?? 15_000,
    stopGraceMs: options.stopGraceMs ?? 4000,
    intakeDelayMs: options.intakeDelayMs ?? 0,
    restart: options.restart ?? {},
    diagnostics: options.diagnostics ?? false,
    signals: [...new Set(options.signals ?? (['SIGTERM', 'SIGINT'] as const))],
    exit: options.exit ?? true,
    log: options.log ?? ((line) => console.error(line)),
    onUnfinished: options.onUnfinished ?? (() => {}),
  };
}
