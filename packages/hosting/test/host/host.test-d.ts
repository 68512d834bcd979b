import { createHost } from '@rivulet/hosting';
import { pipeline } from '@rivulet/pipeline';
import { createQueue, schedule } from '@rivulet/queue';
import { expectTypeOf, test } from 'vitest';

test("a task's item has the type of its source, however the source is given", () => {
  createHost()
    .worker('array', [1], (n) => expectTypeOf(n).toEqualTypeOf<number>(), { perKey: { key: (n) => n % 2 } })
    .worker(
      'opened',
      async () => ['a'],
      (text) => expectTypeOf(text).toEqualTypeOf<string>(),
    )
    .worker(
      'stages',
      ({ intake }) => pipeline(intake([1])).batch(2),
      (batch) => expectTypeOf(batch).toEqualTypeOf<number[]>(),
    );
});

test('queues and schedules need no task, and a source does', () => {
  createHost()
    .worker(
      'queue',
      createQueue((n: number) => n),
    )
    .worker('schedule', () => schedule('* * * * *', () => {}))
    // @ts-expect-error
    .worker('source', [1]);
});
