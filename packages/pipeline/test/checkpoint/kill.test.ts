import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { pipeline } from '@rivulet/pipeline';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { start, tempPath, upTo } from './fixtures.js';

function launch(settings) {
  const job = fileURLToPath(new URL('job.mjs', import.meta.url));
  const child = spawn(process.execPath, [job, JSON.stringify(settings)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

function partsOf(item) {
  if (item % 7 === 0) return [];
  return item % 50 === 1 ? [`${item}.dead`] : upTo(item % 4).map((part) => `${item}.${part}`);
}

test.each([
  ['position', 1],
  ['id', 2],
])('by %s, kill -9 loses nothing through a filter, fan-out and batches', async (by, seed) => {
  const settings = { store: tempPath(), log: tempPath('log'), by, count: 1200 };
  const mode = by === 'id' ? { id: String } : { fingerprint: 'v1' };
  const items = upTo(settings.count);
  const loaded = () => new Set(readFileSync(settings.log, 'utf8').split('\n').slice(0, -1));
  let left = items;
  for (const killAfter of fc.sample(fc.integer({ min: 280, max: 400 }), { seed, numRuns: 3 })) {
    expect(await once(launch({ ...settings, killAfter }), 'exit')).toEqual([null, 'SIGKILL']);
    // A copy shows what the next start will redo, and leaves it the dead lock.
    const copy = tempPath();
    writeFileSync(copy, readFileSync(settings.store));
    const next = await start(items, { store: copy, ...mode });
    expect(next.length).toBeLessThan(left.length);
    left = next;
    const parts = loaded();
    const skipped = items.filter((item) => !left.includes(item));
    expect(skipped.flatMap(partsOf).filter((part) => !parts.has(part))).toEqual([]);
  }
  expect(await once(launch(settings), 'exit')).toEqual([0, null]);
  expect(loaded()).toEqual(new Set(items.flatMap(partsOf)));
  expect(await start(items, { store: settings.store, ...mode })).toEqual([]);
});

test('a live process keeps its lock even while paused, and a killed one does not', async () => {
  const store = tempPath();
  const child = launch({ store, log: tempPath('log'), by: 'id', count: 10, hangs: true });
  await once(child.stdout, 'data');
  child.kill('SIGSTOP');
  const restart = () => pipeline([], { checkpoint: { store, id: String } }).forEach(() => {});
  await expect(restart()).rejects.toMatchObject({ code: 'RIVULET_CHECKPOINT_LOCKED' });
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(existsSync(`${store}.lock`)).toBe(true);
  await restart();
  expect(existsSync(`${store}.lock`)).toBe(false);
});
