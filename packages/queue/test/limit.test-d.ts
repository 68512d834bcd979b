import { createLimit, type LimitFunction, limitFunction } from '@rivulet/queue';
import type * as peer from 'p-limit';
import { expectTypeOf, test } from 'vitest';

test("p-limit's types and ours stand in for each other", () => {
  expectTypeOf(createLimit).toExtend<typeof peer.default>();
  expectTypeOf(limitFunction).toExtend<typeof peer.limitFunction>();
  expectTypeOf<peer.LimitFunction>().toExtend<LimitFunction>();
});
