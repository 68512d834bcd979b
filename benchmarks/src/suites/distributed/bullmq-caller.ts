import { Queue, QueueEvents } from 'bullmq';
import { Redis } from 'ioredis';

// Several bulks, so that the worker starts while the rest are added.
const BULK = 1000;

export interface BullMqCaller {
  select(items: number[]): Promise<number[]>;
  close(): Promise<void>;
}

/** A job for each item. One listener gathers the results, which spares the round trip of `waitUntilFinished`. */
export async function openBullMqCaller(url: string, name: string): Promise<BullMqCaller> {
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  // By default the stream of events is trimmed so short that results could be lost.
  const queue = new Queue<number>(name, { connection, streams: { events: { maxLen: 100_000 } } });
  const events = new QueueEvents(name, { connection, lastEventId: '0' });
  await Promise.all([queue.waitUntilReady(), events.waitUntilReady()]);

  async function select(items: number[]): Promise<number[]> {
    const results: number[] = new Array(items.length);
    let remaining = items.length;
    const done = new Promise<void>((resolve) => {
      events.on('completed', ({ jobId, returnvalue }) => {
        results[Number(jobId.slice(1))] = Number(returnvalue);
        if (--remaining === 0) resolve();
      });
    });
    for (let at = 0; at < items.length; at += BULK) {
      const jobs = items.slice(at, at + BULK).map((data, offset) => ({
        name: 'item',
        data,
        opts: { jobId: `i${at + offset}`, removeOnComplete: true },
      }));
      await queue.addBulk(jobs);
    }
    await done;
    events.removeAllListeners('completed');
    return results;
  }

  async function close(): Promise<void> {
    await Promise.all([queue.close(), events.close()]);
    connection.disconnect();
  }

  return { select, close };
}
