import {
  aBoolean,
  aDuration,
  argumentError,
  aSignal,
  aString,
  checkOptions,
  invalid,
  oneOf,
  type Rules,
  refusal,
  settleRules,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { checkHistory } from '../history/rules.js';
import { reactionRules } from '../signals/reactions.js';
import { aCause } from '../signals/rules.js';
import type { JobOptions, LaneOptions, QueueOptions } from './types.js';

const laneRules: Rules<LaneOptions> = {
  name: aString,
  capacity: wholeOrInfinite(1),
  maxSkips: wholeOrInfinite(1),
};

function checkLanes(value: unknown, name: string): void {
  if (!Array.isArray(value) || value.length === 0)
    throw invalid(name, "an array of one lane or more, such as ['high', 'low']", value);
  const names = new Set<string>();
  for (const [index, each] of value.entries()) {
    const lane = typeof each === 'string' ? { name: each } : each;
    checkOptions(lane, laneRules, `${name}[${index}]`, ['name']);
    if (names.has(lane.name))
      throw argumentError(TypeError, `${name} lists ${JSON.stringify(lane.name)} twice`);
    names.add(lane.name);
  }
}

const failsAlone = refusal('left out of a queue, where a failed job fails only itself');

export const queueRules: Rules<
  QueueOptions & Record<'errorMode' | 'maxFailures' | 'ordered' | 'total', never>
> = {
  ...settleRules,
  ...reactionRules,
  errorMode: failsAlone,
  maxFailures: failsAlone,
  ordered: refusal('left out of a queue, where each job has its own result. For order, use perKey'),
  total: refusal('left out of a queue, which has no end'),
  capacity: wholeOrInfinite(1),
  whenFull: oneOf(['wait', 'fail']),
  lanes: checkLanes,
  defaultLane: aString,
  history: checkHistory,
  maxWaitMs: aDuration,
};

export function jobRules(laneNames: readonly string[]): Rules<JobOptions> {
  return { lane: oneOf(laneNames), signal: aSignal, cause: aCause, pin: aBoolean, maxWaitMs: aDuration };
}
