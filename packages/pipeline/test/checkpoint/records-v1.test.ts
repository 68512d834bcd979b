import { describe, expect, test } from 'vitest';
import { memoryStore, start, upTo } from './fixtures.js';

// What a released version gives a store of the user's own. Never edit these samples.
const FINGERPRINT = '3bfc269594ef649228e9a74bab00f042efc91d5acc6fbee31a382e80d42388fe';

describe.each([
  {
    by: 'position',
    options: { fingerprint: 'v1' },
    items: upTo(6),
    records: [`{"version":1,"by":"position","fingerprint":"${FINGERPRINT}"}`, '[[0,3],[4,6]]'],
  },
  {
    by: 'id',
    options: { id: String },
    items: ['a', 'é\n', 'a', 'b', 'a'],
    records: ['{"version":1,"by":"id"}', '["a","é\\n",["a",1],["a",2]]'],
  },
  {
    by: 'id, with a fingerprint',
    options: { id: String, fingerprint: 'v1' },
    items: ['a', 'b', 'c', 'd'],
    records: [`{"version":1,"by":"id","fingerprint":"${FINGERPRINT}"}`, '["a","b","c"]'],
  },
])('records by $by', ({ options, items, records }) => {
  const storeWith = (saved) => Object.assign(memoryStore(), { records: [...saved] });

  test('are read in version 1', async () => {
    expect(await start(items, { store: storeWith(records), ...options })).toEqual([items[3]]);
  });

  test('are written in version 1', async () => {
    const store = memoryStore();
    await start(items, { store, ...options }, (_, index) => index === 3);
    expect(store.records).toEqual(records);
  });

  test('of a later version are refused, and left as they were', async () => {
    const later = [records[0].replace('"version":1', '"version":2'), 'not JSON any more'];
    const store = storeWith(later);
    await expect(start(items, { store, ...options })).rejects.toMatchObject({
      code: 'RIVULET_CHECKPOINT_UNREADABLE',
      message: expect.stringContaining('has format version 2'),
    });
    expect(store.records).toEqual(later);
  });
});
