import { EventEmitter } from 'node:events';
import { fileURLToPath } from 'node:url';
import type { Worker } from 'node:worker_threads';
import type { TaskContext } from '@rivulet/core';
import { onAttemptAbort } from '@rivulet/core/internal';
import { Piscina } from 'piscina';
import { cloneError, crashError, faultError } from './failures.js';
import type { Reply, Request, ThreadData } from './messages.js';

interface Call {
  thread?: Worker;
  cancel(reason: unknown): void;
}

/**
 * piscina, given work only for threads that have loaded the module: a timeout shorter than the loading would
 * otherwise end every thread before it was of use.
 *
 * There must never be more calls than threads. piscina starts a thread when a call arrives, and not for a
 * call that it had queued when one ended.
 */
export class Threads {
  readonly #data: ThreadData;
  readonly #piscina: Piscina<Request, Reply>;
  readonly #loaded = new Map<number, Worker>();
  /** Calls that wait for a thread to load, oldest first. */
  readonly #waiting = new Set<Call>();
  #startError: unknown;

  constructor(data: ThreadData, threads: number, maxHeapMb: number | undefined) {
    this.#data = data;
    this.#piscina = new Piscina({
      filename: fileURLToPath(new URL('./thread.cjs', import.meta.url)),
      name: 'handler',
      workerData: data,
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: Infinity,
      stricterFIFO: true,
      recordTiming: false,
      resourceLimits: maxHeapMb === undefined ? {} : { maxOldGenerationSizeMb: maxHeapMb },
      loadBalancer: (task, workers) => {
        const free = workers.find(({ id, currentUsage }) => currentUsage === 0 && this.#loaded.has(id));
        if (free === undefined) return null;
        const call: Call = Reflect.get(task, Piscina.queueOptionsSymbol);
        call.thread = this.#loaded.get(free.id)!;
        this.#waiting.delete(call);
        return free;
      },
    });
    this.#piscina.on('workerCreate', ({ id }: { id: number }) => {
      const thread = this.#piscina.threads.find(({ threadId }) => threadId === id);
      if (thread)
        this.#loaded.set(
          id,
          thread.once('exit', () => this.#loaded.delete(id)),
        );
    });
    // The error, if there is one, is emitted just after the thread is destroyed.
    this.#piscina.on('workerDestroy', () => queueMicrotask(() => this.#failStranded()));
    this.#piscina.on('error', (error: unknown) => {
      this.#startError = error;
    });
  }

  async run(item: unknown, transferList: ArrayBuffer[], context: TaskContext): Promise<unknown> {
    const signal = new EventEmitter();
    let cancelled: { reason: unknown } | undefined;
    const call: Call = {
      cancel: (reason) => {
        cancelled ??= { reason };
        this.#waiting.delete(call);
        signal.emit('abort');
      },
    };
    const request = {
      item,
      index: context.index,
      attempt: context.attempt,
      [Piscina.queueOptionsSymbol]: call,
    };
    const unlisten = onAttemptAbort(context, call.cancel);
    this.#waiting.add(call);
    let reply: Reply;
    try {
      reply = await this.#piscina.run(request, { signal, transferList });
    } catch (error) {
      const { thread } = call;
      if (thread && this.#piscina.threads.includes(thread)) throw cloneError('item', error);
      // piscina does not wait for the thread to stop, and the work must not outlive the call.
      await thread?.terminate();
      throw cancelled ? cancelled.reason : crashError(error, this.#data);
    } finally {
      this.#waiting.delete(call);
      unlisten();
    }
    if (reply.kind === 'value') return reply.value;
    throw faultError(reply, this.#data);
  }

  close(): Promise<void> {
    return this.#piscina.destroy();
  }

  /** piscina tells no call of a thread that ended while it loaded, so one would wait for ever. */
  #failStranded(): void {
    const loading = this.#piscina.threads.filter(({ threadId }) => !this.#loaded.has(threadId)).length;
    for (const call of this.#waiting) {
      if (this.#waiting.size > loading) call.cancel(crashError(this.#startError, this.#data));
    }
    this.#startError = undefined;
  }
}
