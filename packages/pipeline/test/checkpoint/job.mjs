// A job for the tests to kill. It logs each part that it loads, and dies by SIGKILL after `killAfter` of them.
import { appendFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { pipeline } from '@rivulet/pipeline';

const { store, log, by, count, killAfter, hangs } = JSON.parse(process.argv[2]);
const checkpoint = by === 'id' ? { store, id: String } : { store, fingerprint: 'v1' };
let loaded = 0;

await pipeline(Array(count).keys(), {
  checkpoint,
  onDeadLetter: ({ item }) => appendFileSync(log, `${item}.dead\n`),
})
  .where((item) => item % 7 !== 0)
  .select(async (item) => {
    await setTimeout(item % 3);
    if (item % 50 === 1) throw new Error('bad item');
    return item;
  })
  .selectMany((item) => Array.from({ length: item % 4 }, (_, part) => `${item}.${part}`))
  .batch(5)
  .forEach(
    async (parts, { index }) => {
      if (hangs) {
        console.log('running');
        await setTimeout(60_000);
      }
      await setTimeout(4 + (index % 5) * 3);
      for (const part of parts) {
        appendFileSync(log, `${part}\n`);
        if (++loaded === killAfter) process.kill(process.pid, 'SIGKILL');
      }
    },
    { concurrency: 4 },
  );
