import { Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { memberSettings, serve } from './member.js';

const { url, queue, concurrency } = memberSettings<{ queue: string; concurrency: number }>();
const connection = new Redis(url, { maxRetriesPerRequest: null });

await new Worker<number, number>(queue, async (job) => job.data + 1, {
  connection,
  concurrency,
}).waitUntilReady();
serve();
