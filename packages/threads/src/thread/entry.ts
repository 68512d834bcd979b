// What piscina loads on each thread. It leaves core out, so that a thread starts quickly.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Fault, Reply, Request } from '../messages.js';
import { isBuffer, isDetached, movable } from '../movable.js';
import type { ThreadContext } from '../types.js';
import { load, type Work } from './load.js';
import { checkNesting } from './nesting.js';
import { packError } from './pack-error.js';

/** From the end of one item to the start of the next, when all that runs is piscina cloning the reply. */
let replying = false;

// What this throws ends the thread and reaches the pool, in a form that keeps the error's fields.
process.on('uncaughtException', (error) => {
  const moduleHandlesIt = process.listenerCount('uncaughtException') > 1;
  if (moduleHandlesIt && !replying) return;
  throw { kind: replying ? 'uncloneable' : 'uncaught', error: packError(error) } satisfies Fault;
});

async function answer(work: Work | Fault, { item, index, attempt }: Request): Promise<unknown> {
  if (typeof work !== 'function') return work;
  replying = false;
  const marked: Parameters<ThreadContext['transfer']> = [];
  const transfer: ThreadContext['transfer'] = (...buffers) => {
    if (!buffers.every(isBuffer)) {
      const message = 'transfer takes buffers and typed arrays, as in transfer(first, second)';
      throw Object.assign(new TypeError(message), { code: 'RIVULET_INVALID_ARGUMENT' });
    }
    marked.push(...buffers);
  };
  let reply: Reply;
  try {
    reply = { kind: 'value', value: await work(item, { index, attempt, transfer }) };
  } catch (error) {
    reply = { kind: 'thrown', error: packError(error) };
  }
  // piscina would wait for this too, but an error meanwhile would be taken for a failure to clone the reply.
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  }
  // A rejection that this item left unhandled surfaces now, and not during the next item.
  await nextTurn();
  replying = true;
  try {
    return sendable(reply, reply.kind === 'value' ? movable(marked) : []);
  } catch (error) {
    return { kind: 'uncloneable', error: packError(error) } satisfies Fault;
  }
}

function sendable(reply: Reply, buffers: ArrayBuffer[]): unknown {
  checkNesting(reply);
  if (buffers.length === 0) return reply;
  if (buffers.some(isDetached)) throw new Error('A buffer was already transferred');
  return Piscina.move({ [Piscina.transferableSymbol]: buffers, [Piscina.valueSymbol]: reply } as never);
}

/** piscina awaits this before it calls the thread ready. */
export const handler: Promise<(request: Request) => Promise<unknown>> = load(workerData).then(
  (work) => (request) => answer(work, request),
);
