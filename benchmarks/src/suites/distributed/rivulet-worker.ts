import { setTimeout as delay } from 'node:timers/promises';
import { createCluster } from '@rivulet/distributed';
import { memberSettings, serve } from './member.js';

const { url, concurrency, waitMs } = memberSettings<{ concurrency: number; waitMs?: number }>();
const task = waitMs ? (item: number) => delay(waitMs, item + 1) : async (item: number) => item + 1;

createCluster({ redis: url }).work('increment', task, { concurrency });
serve();
