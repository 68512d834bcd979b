import { createQueue, createSignalBoard } from '@rivulet/queue';
import { expectTypeOf, it } from 'vitest';

it('gives raise only to the tasks of a queue that has a board', () => {
  const board = createSignalBoard<number>();
  const queue = createQueue((id: number, { raise }) => raise('seen', { key: id }).name, {
    board,
    perKey: { key: (id) => id % 2 },
  });
  expectTypeOf(queue.run(1)).toEqualTypeOf<Promise<string>>();
  // @ts-expect-error: there is no board
  createQueue((_: number, { raise }) => raise, { perKey: { key: (id) => id % 2 } });
});

it("checks a trigger's item against its queue", () => {
  const board = createSignalBoard<number>();
  const queue = createQueue((id: number) => id);
  board.trigger('seen', queue, ({ payload }) => payload ?? 0);
  // @ts-expect-error: a name is not a number
  board.trigger('seen', queue, ({ name }) => name);
});
