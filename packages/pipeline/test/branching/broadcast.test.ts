import { PassThrough } from 'node:stream';
import { broadcast } from '@rivulet/pipeline';
import { virtualClock } from '@rivulet/testing';
import { expect, onTestFinished, test } from 'vitest';
import { collect, counter, delay, range, turn } from './sources.js';

const error = new Error('broken');
const all = (items) => collect(items);
const failAfterOne = async (items) => {
  await collect(items, 1);
  throw error;
};

test.each([0, 1, 7, undefined])(
  'each consumer gets every item of one pass (buffer %s)',
  async (bufferSize) => {
    const clock = virtualClock();
    onTestFinished(clock.close);
    const slowSum = async (items) => {
      let sum = 0;
      for await (const item of items) {
        await delay(1);
        sum += item;
      }
      return sum;
    };
    const results = await clock.run(broadcast(range(100).values(), [all, slowSum], { bufferSize }));
    expect(results).toEqual([range(100), 4950]);
  },
);

test('a consumer that is not reading holds the source back until it settles', async () => {
  const { source, seen } = counter();
  let settle: (value: string) => void;
  const idle = () => new Promise((resolve) => (settle = resolve));
  const running = broadcast(source, [(items) => collect(items, 50), idle], { bufferSize: 5 });
  for (let turns = 0; turns < 5; turns++) await turn();
  expect(seen.read).toBe(5);
  settle('idle');
  expect(await running).toEqual([range(50), 'idle']);
  expect(seen).toEqual({ read: 50, closed: 1 });
});

test('a consumer that has left its loop holds nobody back, though it still runs', async () => {
  let finish: () => void;
  const finished = new Promise((resolve) => (finish = resolve));
  const leaver = (items) => collect(items, 2).then((first) => finished.then(() => first));
  const results = await broadcast(range(99), [leaver, (items) => all(items).finally(finish)], {
    bufferSize: 1,
  });
  expect(results).toEqual([[0, 1], range(99)]);
});

test("a consumer's failure makes the other loops throw, and closes the source", async () => {
  const { source, seen } = counter();
  let caught: { code: string };
  const other = (items) => all(items).catch((reason) => (caught = reason));
  await expect(broadcast(source, [other, failAfterOne])).rejects.toBe(error);
  expect([caught.code, seen.closed]).toEqual(['RIVULET_STOPPED', 1]);
});

test("with 'collect', a failed consumer is detached and the others finish", async () => {
  const options = { errorMode: 'collect', bufferSize: 1 };
  await expect(broadcast(range(50), [failAfterOne, all], options)).rejects.toMatchObject({
    errors: [error],
    results: [range(50)],
  });
});

test.each(['fail-fast', 'collect'])(
  "the source's error follows its items, and rejects though caught (%s)",
  async (errorMode) => {
    function* failing() {
      yield 1;
      throw error;
    }
    const seen = [];
    const catcher = (items) => collect(items, Infinity, seen).catch((reason) => seen.push(reason));
    await expect(broadcast(failing(), [catcher], { errorMode })).rejects.toBe(error);
    expect(seen).toEqual([1, error]);
    await expect(broadcast(failing(), [all, all], { errorMode })).rejects.toBe(error);
  },
);

test('an abort reaches loops and signals, and destroys a silent source', async () => {
  const controller = new AbortController();
  const source = new PassThrough();
  const waiter = (_, { signal }) => new Promise((resolve) => signal.addEventListener('abort', resolve));
  const running = broadcast(source, [all, waiter], { signal: controller.signal });
  await turn();
  controller.abort(error);
  await expect(running).rejects.toBe(error);
  expect(source.destroyed).toBe(true);
});

test('a loop left running by a settled consumer throws rather than ends early', async () => {
  const loops = [];
  await broadcast(new PassThrough(), [(items) => loops.push(all(items).catch(String))]);
  expect(await loops[0]).toContain('Return or await its loop');
});

test('with no consumers the source is closed unread', async () => {
  const source = new PassThrough();
  expect(await broadcast(source, [])).toEqual([]);
  expect(source.destroyed).toBe(true);
});

test('wrong arguments reject, by name', async () => {
  await expect(broadcast([], all)).rejects.toThrow('consumers must be an array');
  await expect(broadcast([], [all, 1])).rejects.toThrow('consumers[1] must be a function');
  await expect(broadcast([], [], { bufferSize: -1 })).rejects.toThrow(RangeError);
});

test("with 'collect', a slow consumer gets every item that came before the source's error", async () => {
  function* source() {
    yield* range(3);
    throw new Error('broken');
  }
  const seen = [];
  async function slow(items) {
    for await (const item of items) {
      seen.push(item);
      await turn();
    }
  }
  const run = broadcast(source(), [(items) => collect(items), slow], { errorMode: 'collect' });
  await expect(run).rejects.toThrow('broken');
  expect(seen).toEqual(range(3));
});
