import type { Thresholds } from './options.js';
import type { Outcomes } from './outcome-window.js';

export type HealthStatus = 'healthy' | 'degraded' | 'unhealthy';

export interface HealthProblem {
  /** The name of the runs, or the worker, that have it. */
  name: string;
  reason: 'error-rate' | 'failures' | 'circuit-breaker' | 'stalled' | 'crashed';
  status: 'degraded' | 'unhealthy';
  message: string;
}

export interface HealthReport {
  /** That of the worst problem. */
  status: HealthStatus;
  /** The worst come first. */
  problems: HealthProblem[];
}

/** What is known of the runs of one name. */
export interface Symptoms extends Outcomes {
  name: string;
  breakerTripped: boolean;
  /** The longest that one of them has had tasks running and none ending. */
  silentMs: number;
}

export function judge(symptoms: readonly Symptoms[], thresholds: Thresholds): HealthReport {
  return reportOf(symptoms.flatMap((each) => problemsOf(each, thresholds)));
}

export function reportOf(problems: HealthProblem[]): HealthReport {
  problems.sort((a, b) => Number(b.status === 'unhealthy') - Number(a.status === 'unhealthy'));
  return { status: problems[0]?.status ?? 'healthy', problems };
}

function problemsOf(symptoms: Symptoms, thresholds: Thresholds): HealthProblem[] {
  const { name, completed, failed, silentMs } = symptoms;
  const finished = completed + failed;
  const failures = `${failed} of ${finished} items failed in the last ${thresholds.windowMs / 1000} s`;
  const problems: HealthProblem[] = [];
  const add = (reason: HealthProblem['reason'], status: HealthStatus, message: string): void => {
    if (status !== 'healthy') problems.push({ name, reason, status, message });
  };

  if (finished >= thresholds.minItems) {
    const status = grade(failed / finished, thresholds.degradedErrorRate, thresholds.unhealthyErrorRate);
    add('error-rate', status, `${Math.round((100 * failed) / finished)}% errors: ${failures}`);
  }
  add('failures', grade(failed, thresholds.degradedFailures, thresholds.unhealthyFailures), failures);
  // Only degraded: the fault is another service's, and restarting this one would not mend it.
  if (symptoms.breakerTripped) add('circuit-breaker', 'degraded', 'A circuit breaker is open');
  if (silentMs >= thresholds.stallTimeoutMs) {
    add('stalled', 'unhealthy', `Tasks are running, but none has ended for ${Math.round(silentMs / 1000)} s`);
  }
  return problems;
}

function grade(value: number, degradedFrom: number, unhealthyFrom: number): HealthStatus {
  if (value >= unhealthyFrom) return 'unhealthy';
  return value >= degradedFrom ? 'degraded' : 'healthy';
}
