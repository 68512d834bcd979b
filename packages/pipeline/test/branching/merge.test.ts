import { spawnSync } from 'node:child_process';
import { getEventListeners } from 'node:events';
import { PassThrough } from 'node:stream';
import { merge, pushSource } from '@rivulet/pipeline';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collect, counter, turn } from './sources.js';

async function* repeat(item) {
  for (;;) yield item;
}

test('every item arrives once, in the order of its source', async () => {
  const shape = fc.array(fc.record({ isAsync: fc.boolean(), waits: fc.array(fc.nat(5)) }));
  await fc.assert(
    fc.asyncProperty(shape, async (shapes) => {
      const lists = shapes.map(({ waits }, source) => waits.map((wait, index) => ({ source, index, wait })));
      async function* slowly(list) {
        for (const item of list) {
          for (let waited = 0; waited < item.wait; waited++) await null;
          yield item;
        }
      }
      const items = await collect(merge(lists.map((list, at) => (shapes[at].isAsync ? slowly(list) : list))));
      expect(lists.map((_, at) => items.filter(({ source }) => source === at))).toEqual(lists);
    }),
    { seed: 1 },
  );
});

test('sources that are always ready get equal shares', async () => {
  const items = await collect(merge([Array(900).fill('a'), repeat('b'), repeat('c')]), 900);
  for (const name of 'abc') {
    expect(Math.abs(items.filter((item) => item === name).length - 300)).toBeLessThan(5);
  }
});

test('an endless instant source does not starve one that waits on a timer', async () => {
  const live = pushSource();
  setTimeout(() => live.push('late'), 1);
  const { source, seen } = counter();
  for await (const item of merge([source, live])) if (item === 'late') break;
  expect(seen.closed).toBe(1);
});

test('nothing is read before the loop, and then one item ahead', async () => {
  const { source, seen } = counter();
  const merged = merge([source]);
  await turn();
  expect(seen.read).toBe(0);
  await merged.next();
  await turn();
  expect(seen.read).toBe(2);
  await merged.return();
});

test('undefined and promises are ordinary items', async () => {
  const never = new Promise(() => {});
  expect(await collect(merge([[undefined, never, 1]]))).toEqual([undefined, never, 1]);
});

test('an error follows the items before it, and closes the other sources', async () => {
  const error = new Error('broken');
  function* failing() {
    yield 1;
    yield 2;
    throw error;
  }
  const silent = new PassThrough();
  const items = [];
  await expect(collect(merge([silent, failing()]), Infinity, items)).rejects.toBe(error);
  expect(items).toEqual([1, 2]);
  expect(silent.destroyed).toBe(true);
});

test('an abort ends a wait on silent sources and leaves no listener', async () => {
  const controller = new AbortController();
  const [stream, pushed] = [new PassThrough(), pushSource()];
  const reading = collect(merge([stream, pushed], { signal: controller.signal }));
  await turn();
  controller.abort('enough');
  await expect(reading).rejects.toBe('enough');
  expect([stream.destroyed, pushed.push(1)]).toEqual([true, false]);
  expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
});

test('leaving before the first item closes the sources, and a second loop throws', async () => {
  const [stream, pushed] = [new PassThrough(), pushSource()];
  const merged = merge([stream, pushed]);
  await merged.return();
  expect([stream.destroyed, pushed.push(1)]).toEqual([true, false]);
  await expect(collect(merged)).rejects.toThrow('cannot be read twice');
});

test('a signal keeps the process alive while a read waits, and no longer', () => {
  const script = `
    import { merge, pushSource } from '@rivulet/pipeline';
    await merge([[1, 2, 3]], { signal: new AbortController().signal }).next();
    await merge([pushSource()], { signal: AbortSignal.timeout(5) }).next().catch(({ name }) => console.log(name));`;
  const options = { cwd: import.meta.dirname, encoding: 'utf8', timeout: 15_000 };
  const result = spawnSync(process.execPath, ['--input-type=module', '-e', script], options);
  expect(result).toMatchObject({ status: 0, stdout: 'TimeoutError\n' });
});

test('wrong arguments are named', () => {
  expect(() => merge(repeat(1))).toThrow('sources must be an array of sources');
  expect(() => merge([[1], 2])).toThrow('sources[1] must be');
  expect(() => merge([], { singal: 1 })).toThrow('Did you mean "signal"');
});
