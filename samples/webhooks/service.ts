import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import type { TaskContext } from '@rivulet/core';
import { createHost } from '@rivulet/hosting';
import { createQueue } from '@rivulet/queue';
import Fastify from 'fastify';

interface Webhook {
  id: string;
  account: string;
}

const { values: flags } = parseArgs({
  options: {
    port: { type: 'string', default: '3000' },
    'diagnostics-port': { type: 'string', default: '9464' },
    directory: { type: 'string', default: '.' },
    capacity: { type: 'string', default: '100' },
    'work-ms': { type: 'string', default: '200' },
    'drain-ms': { type: 'string', default: '15000' },
  },
});

// These stand in for a database.
const handled = await open(join(flags.directory, 'handled.jsonl'), 'a');
const unfinished = await open(join(flags.directory, 'unfinished.jsonl'), 'a');
const asLines = (values: unknown[]): string => values.map((value) => `${JSON.stringify(value)}\n`).join('');

// Made before the queue, so that the metrics see it.
const host = createHost({
  diagnostics: { port: Number(flags['diagnostics-port']) },
  drainTimeoutMs: Number(flags['drain-ms']),
  onUnfinished: ({ items }) => unfinished.appendFile(asLines(items)),
});

// Senders deliver some webhooks twice, and a retry repeats the work, so real work must be safe to repeat.
async function handle(webhook: Webhook, { signal }: TaskContext): Promise<void> {
  await sleep(Number(flags['work-ms']), undefined, { signal });
  await handled.appendFile(asLines([webhook]));
}

const queue = createQueue(handle, {
  name: 'webhooks',
  concurrency: 8,
  perKey: { key: ({ account }) => account },
  capacity: Number(flags.capacity),
  whenFull: 'fail',
  retry: 3,
  // Or a handler that hangs would hold up its account for ever.
  timeoutMs: 30_000,
  onError: ({ item, error }) => {
    console.error(`Webhook ${JSON.stringify(item.id)} failed: ${error}`);
    return unfinished.appendFile(asLines([item]));
  },
});

const app = Fastify({ bodyLimit: 64 * 1024, requestTimeout: 30_000 });
const name = { type: 'string', minLength: 1, maxLength: 200 };
const body = { type: 'object', required: ['id', 'account'], properties: { id: name, account: name } };

app.post<{ Body: Webhook }>('/webhooks', { schema: { body } }, async (request, reply) => {
  try {
    const { id } = await queue.enqueue(request.body);
    return reply.code(202).send({ job: id });
  } catch (error) {
    const { code } = error as { code?: string };
    if (code !== 'RIVULET_OVERFLOW' && code !== 'RIVULET_QUEUE_CLOSED') throw error;
    const status = code === 'RIVULET_OVERFLOW' ? 429 : 503;
    return reply.code(status).header('retry-after', 1).send({ error: 'Try again later' });
  }
});

const url = await app.listen({ port: Number(flags.port), host: '127.0.0.1' });
const stopped = host
  .server('http', app)
  .worker('webhooks', queue)
  .resource('handled', handled)
  .resource('unfinished', unfinished)
  .run();
console.log(`Listening at ${url}`);
await stopped;
