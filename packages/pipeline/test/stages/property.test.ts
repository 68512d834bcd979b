import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Pipeline, pipeline } from '@rivulet/pipeline';
import { virtualClock } from '@rivulet/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drain, range } from './fixtures.js';

/** `from` lists the source's items that this one came of. */
type Item = { value: number; from: number[] };

const aStep = fc.record({
  kind: fc.constantFrom('select', 'where', 'array', 'lazy', 'tap', 'batch', 'buffer', 'throttle', 'take'),
  size: fc.integer({ min: 1, max: 5 }),
  concurrency: fc.integer({ min: 1, max: 4 }),
  bufferSize: fc.nat(3),
  pace: fc.constantFrom('sync', 'async', 'slow'),
  fails: fc.boolean(),
  keyed: fc.boolean(),
});
type Step = typeof aStep extends fc.Arbitrary<infer S> ? S : never;

const hasTask = (step: Step) => ['select', 'where', 'array', 'lazy', 'tap'].includes(step.kind);
const fails = (step: Step, item: Item) => hasTask(step) && step.fails && item.value % 7 === step.size;
const changed = (item: Item, by: number) => ({ ...item, value: item.value * 3 + by });
const joined = (items: Item[]) => ({
  value: items.reduce((sum, item) => (sum * 31 + item.value) % 1009, 0),
  from: items.flatMap((item) => item.from),
});
const expand = (step: Step, item: Item) => range((item.value + step.size) % 4).map((n) => changed(item, n));

function model(length: number, steps: Step[], failed: Item[] = []) {
  let items: Item[] = range(length).map((value) => ({ value, from: [value] }));
  for (const step of steps) {
    const { kind, size } = step;
    failed.push(...items.filter((item) => fails(step, item)));
    const kept = items.filter((item) => !fails(step, item));
    if (kind === 'select') items = kept.map((item) => changed(item, size));
    else if (kind === 'where') items = kept.filter((item) => item.value % size === 0);
    else if (kind === 'array' || kind === 'lazy') items = kept.flatMap((item) => expand(step, item));
    else if (kind === 'take') items = kept.slice(0, (size - 1) * 3);
    else if (kind !== 'batch') items = kept;
    else
      items = range(Math.ceil(kept.length / size)).map((n) => joined(kept.slice(n * size, (n + 1) * size)));
  }
  return items;
}

function build(start: Pipeline<Item>, steps: Step[], shared: object, live = { tasks: 0, sleeps: false }) {
  return steps.reduce((items, step): Pipeline<Item> => {
    const { kind, size, concurrency, bufferSize, pace } = step;
    const perKey = step.keyed ? { key: (item: Item) => item.value % 3 } : undefined;
    const options = { concurrency, bufferSize, perKey, ...shared };
    const pause = (item: Item) =>
      live.sleeps && pace === 'slow' ? new Promise((resolve) => setTimeout(resolve, item.value % 5)) : null;
    const paced =
      <R>(work: (item: Item) => R) =>
      (item: Item): R | Promise<R> => {
        const call = () => (fails(step, item) ? (expect.unreachable('planned') as never) : work(item));
        if (pace === 'sync') return call();
        live.tasks++;
        return Promise.resolve(pause(item))
          .then(call)
          .finally(() => live.tasks--);
      };
    async function* slowly(item: Item) {
      for (const each of expand(step, item)) yield Promise.resolve(pause(each)).then(() => each);
    }
    const lazily = (item: Item) => (size % 2 ? slowly(item) : expand(step, item).values());
    if (kind === 'select')
      return items.select(
        paced((item) => changed(item, size)),
        options,
      );
    if (kind === 'where')
      return items.where(
        paced((item) => item.value % size === 0),
        options,
      );
    if (kind === 'array')
      return items.selectMany(
        paced((item) => expand(step, item)),
        options,
      );
    if (kind === 'lazy') return items.selectMany<Item>(paced(lazily), options);
    if (kind === 'tap') return items.tap(paced(String), options);
    if (kind === 'batch') return items.batch(size).select(joined);
    if (kind === 'throttle')
      return items.throttle({ tokensPerSecond: live.sleeps ? 500 : 1e9, burst: 1e3 ** +!live.sleeps });
    return kind === 'buffer' ? items.buffer(size) : items.take((size - 1) * 3);
  }, start);
}

function open(length: number, isAsync: boolean) {
  const state = { isOpen: false };
  function* items() {
    state.isOpen = true;
    try {
      for (const value of range(length)) yield { value, from: [value] };
    } finally {
      state.isOpen = false;
    }
  }
  async function* later() {
    yield* items();
  }
  return { state, source: isAsync ? later() : items() };
}

const sorted = (items: unknown[]) => items.map((item) => JSON.stringify(item)).sort();
const chains = fc.array(aStep, { maxLength: 6 });
const runs = Number(process.env.PROPERTY_RUNS ?? 250);

test('a random chain gives what a sequential model gives, and leaves nothing running', async () => {
  const clock = virtualClock();
  const modes = fc.constantFrom('dead-letters', 'unordered', 'fail-fast');
  const property = fc.asyncProperty(
    fc.nat(30),
    chains,
    modes,
    fc.boolean(),
    fc.boolean(),
    async (length, all, mode, isAsync, loops) => {
      const steps = all.filter(({ kind }) => mode !== 'unordered' || (kind !== 'take' && kind !== 'batch'));
      const takes = steps.some(({ kind }) => kind === 'take');
      const { state, source } = open(length, isAsync);
      const [letters, failed, got]: [unknown[], Item[], Item[]] = [[], [], []];
      const expected = model(length, steps, failed);
      const live = { tasks: 0, sleeps: true };
      const start = pipeline(
        source,
        mode === 'fail-fast' ? {} : { onDeadLetter: ({ item }) => letters.push(item) },
      );
      const chain = build(start, steps, { ordered: mode !== 'unordered' }, live);
      const job = loops ? drain(chain, got) : chain.forEach((item) => got.push(item));
      const error = await clock.run(job.then(() => undefined).catch((thrown) => thrown));

      expect([live.tasks, state.isOpen, clock.pendingTimers]).toEqual([0, false, 0]);
      if (mode === 'fail-fast' && failed.length > 0 && (error || !takes)) {
        expect(error?.name).toBe('StageError');
        expect(got).toEqual(expected.slice(0, got.length));
        return;
      }
      expect(error).toBeUndefined();
      if (mode === 'unordered') expect(sorted(got)).toEqual(sorted(expected));
      else expect(got).toEqual(expected);
      if (!takes) expect(sorted(letters)).toEqual(sorted(failed));
    },
  );
  await fc.assert(property, { seed: 8, numRuns: runs }).finally(() => clock.close());
}, 60_000);

test('after a random chain, a restart redoes exactly the items of which something failed undelivered', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'rivulet-tickets-'));
  let count = 0;
  const property = fc.asyncProperty(fc.nat(30), chains, fc.boolean(), async (length, all, hasHandler) => {
    const steps = all.filter(({ kind }) => kind !== 'take');
    const checkpoint = { store: join(directory, `${count++}`), id: (item: Item) => `${item.value}` };
    const failed: Item[] = [];
    failed.push(...model(length, steps, failed).filter((item) => item.value % 11 === 0));
    const start = pipeline(open(length, false).source, {
      checkpoint,
      onDeadLetter: hasHandler ? String : undefined,
    });
    const lenient = { errorMode: 'best-effort' } as const;
    await build(start, steps, lenient).forEach(async (item) => item.value % 11 || Promise.reject(), lenient);

    const redone = new Set<number>();
    await pipeline(open(length, false).source, { checkpoint }).forEach((item) => redone.add(item.value));
    expect(redone).toEqual(new Set(hasHandler ? [] : failed.flatMap((item) => item.from)));
  });
  await fc
    .assert(property, { seed: 8, numRuns: runs / 5 })
    .finally(() => rmSync(directory, { recursive: true }));
}, 60_000);
