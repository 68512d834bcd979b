import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from '@rivulet/pipeline';
import { onTestFinished } from 'vitest';

export const upTo = (count) => Array.from({ length: count }, (_, index) => index);
export const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

export function tempPath(name = 'job.checkpoint') {
  const folder = mkdtempSync(join(tmpdir(), 'checkpoint-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

export function memoryStore() {
  const store = {
    records: [],
    opens: 0,
    closes: 0,
    async open() {
      store.opens++;
      return store.records;
    },
    async append(records) {
      store.records.push(...records);
    },
    async replace(records) {
      store.records = [...records];
    },
    async close() {
      store.closes++;
    },
  };
  return store;
}

/** Runs a job once, and gives the items that it was handed. */
export async function start(source, checkpoint, fails = () => false) {
  const handed = [];
  await pipeline(source, { checkpoint }).forEach(
    (item, { index }) => {
      handed.push(item);
      if (fails(item, index)) throw new Error('failed');
    },
    { errorMode: 'best-effort' },
  );
  return handed;
}
