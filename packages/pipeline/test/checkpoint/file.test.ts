import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { CheckpointError, pipeline } from '@rivulet/pipeline';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { start, tempPath, upTo } from './fixtures.js';

const sample = (by) => readFileSync(new URL(`version-1-${by}.checkpoint`, import.meta.url));
const line = (value) => {
  const record = JSON.stringify(value);
  return `${createHash('sha256').update(record).digest('hex').slice(0, 8)} ${record}\n`;
};
const id = (item) => item;

function fileWith(content) {
  const store = tempPath();
  writeFileSync(store, content);
  return store;
}

describe('format version 1', () => {
  test('is read by position', async () => {
    const store = fileWith(sample('position'));
    expect(await start(upTo(10), { store, fingerprint: 'v1' })).toEqual([3, 8, 9]);
  });

  test('is read by id', async () => {
    const store = fileWith(sample('id'));
    expect(await start(['a', 'b', 'a', 'é\n', 'a', 'c'], { store, id })).toEqual(['b', 'a']);
  });

  test('is what gets written', async () => {
    const store = tempPath('new/folder/job');
    await start(upTo(6), { store, fingerprint: 'v1' }, (item) => item === 3);
    expect(readFileSync(store, 'utf8')).toBe(sample('position').toString().replace(/.*\n$/, ''));
    expect(readdirSync(dirname(store))).toEqual(['job']);
  });

  test('keeps any string as an id', async () => {
    const ids = fc.sample(fc.string({ unit: 'binary', maxLength: 20 }), { seed: 1, numRuns: 3000 });
    ids.push('', '\ud800', '\ud801', '\r\n', '__proto__', 'é'.repeat(100_000));
    const checkpoint = { store: tempPath(), id };
    expect(await start(ids, checkpoint)).toEqual(ids);
    expect(await start([...ids, '\ud802'], checkpoint)).toEqual(['\ud802']);
  });
});

describe('a damaged file', () => {
  test('cut at any byte redoes just the records that were lost, and is sound again', async () => {
    const ids = fc.uniqueArray(fc.string({ unit: 'grapheme', maxLength: 2 }), { minLength: 3, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(ids, async (items) => {
        const whole = Buffer.from(
          `#rivulet-checkpoint 1\n${[{ version: 1, by: 'id' }, ...items.map((item) => [item])].map(line).join('')}`,
        );
        const cutAt = async (length) => {
          const cut = whole.subarray(0, length);
          const checkpoint = { store: fileWith(cut), id };
          const kept = Math.max(0, cut.filter((byte) => byte === 10).length - 2);
          expect(await start(items, checkpoint)).toEqual(items.slice(kept));
          expect(await start(items, checkpoint)).toEqual([]);
        };
        await Promise.all(upTo(whole.length + 1).map(cutAt));
      }),
      { seed: 1, numRuns: 2, endOnFailure: true },
    );
  });

  test('by position, cut or changed at any byte of its ranges, loses only that record', async () => {
    const whole = sample('position');
    const second = whole.lastIndexOf('\n', -2) + 1;
    const first = whole.lastIndexOf('\n', second - 2) + 1;
    const handed = (content) => start(upTo(8), { store: fileWith(content), fingerprint: 'v1' });
    const damageAt = async (at) => {
      expect(await handed(whole.subarray(0, at))).toEqual(at < second ? upTo(8) : [3, 6, 7]);
      const changed = Buffer.from(whole);
      changed[at] ^= 1;
      const joinsBoth = at === second - 1;
      expect(await handed(changed)).toEqual(joinsBoth ? upTo(8) : at < second ? upTo(6) : [3, 6, 7]);
    };
    await Promise.all(upTo(whole.length).slice(first).map(damageAt));
  });
});

test.each([
  ['a CSV file', 'id,name\n1,Ada\n', 'UNREADABLE', 'is not a checkpoint file'],
  ['a file with no newline', '{}', 'UNREADABLE', 'is not a checkpoint file'],
  ['a later version', '#rivulet-checkpoint 2\n', 'UNREADABLE', 'has format version 2'],
  ['a damaged first record', `${sample('position')}`.replace('by', 'bx'), 'UNREADABLE', 'is damaged'],
  ['a torn file with another fingerprint', `${sample('position')}12`, 'MISMATCH', 'another fingerprint'],
])('%s is refused and left as it was', async (_, content, code, message) => {
  const store = fileWith(content);
  const error = await start([1], { store, fingerprint: 'v2' }).catch((e) => e);
  expect(error).toBeInstanceOf(CheckpointError);
  expect(error.code).toBe(`RIVULET_CHECKPOINT_${code}`);
  expect(error.message).toContain(message);
  expect(error.message).toContain(store);
  expect(readFileSync(store, 'utf8')).toBe(content);
  expect(readdirSync(dirname(store))).toEqual(['job.checkpoint']);
});

test('a folder is refused', async () => {
  const store = tempPath();
  mkdirSync(store);
  await expect(start([1], { store, id })).rejects.toThrow('is not a checkpoint file');
});

describe('the lock', () => {
  /** Resolves once the job is running, to a function that lets it end. */
  function hold(store) {
    return new Promise((running, refused) => {
      const job = pipeline(['a'], { checkpoint: { store, id } }).forEach(
        () =>
          new Promise((finish) =>
            running(() => {
              finish();
              return job;
            }),
          ),
      );
      job.catch(refused);
    });
  }

  test.each([
    ['a short path', 'job'],
    ['a path too long for a socket', `${'long'.repeat(40)}/job`],
  ])('at %s refuses a second pipeline, also through a link, until the first ends', async (_, name) => {
    const store = tempPath(name);
    const link = tempPath();
    symlinkSync(store, link);
    const release = await hold(store);
    for (const path of [store, link])
      await expect(hold(path)).rejects.toMatchObject({ code: 'RIVULET_CHECKPOINT_LOCKED' });
    await release();
    expect(await start(['a', 'b'], { store: link, id })).toEqual(['b']);
    expect(readdirSync(dirname(store))).toEqual(['job']);
  });

  test('goes to exactly one of many that start together', async () => {
    for (let round = 0; round < 5; round++) {
      const store = tempPath();
      const results = await Promise.allSettled(upTo(8).map(() => hold(store)));
      await Promise.all(results.map((result) => result.value?.()));
      expect(results.map((result) => result.reason?.code ?? 'held').sort()).toEqual([
        ...Array(7).fill('RIVULET_CHECKPOINT_LOCKED'),
        'held',
      ]);
    }
  });
});
