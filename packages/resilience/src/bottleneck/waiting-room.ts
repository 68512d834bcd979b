import type { Permit } from '@rivulet/core';
import { onAbort } from '@rivulet/core/internal';
import Bottleneck from 'bottleneck';

export interface JobOptions {
  weight: number;
  priority: number;
}

interface Waiter {
  admit(permit: Permit): void;
  refuse(error: unknown): void;
}

/** Jobs with the same options are interchangeable: the nth job stands for the nth waiter, if there is one. */
interface Lane {
  jobs: unknown[];
  waiters: Waiter[];
}

const rooms = new WeakMap<Bottleneck, WaitingRoom>();

/**
 * Turns Bottleneck's jobs into permits. A job cannot be cancelled, so one whose waiter has left serves the
 * next waiter instead, and ends at once if there is none. No user code runs in a job, so it never runs in
 * Bottleneck's async context, and a 'failed' listener cannot run it twice.
 */
export class WaitingRoom {
  readonly #limiter: Bottleneck;
  readonly #lanes = new Map<string, Lane>();
  readonly #droppers = new WeakMap<object, (error: unknown) => void>();

  /** One for each instance, since Bottleneck cannot remove a single listener. */
  static of(limiter: Bottleneck): WaitingRoom {
    const room = rooms.get(limiter) ?? new WaitingRoom(limiter);
    rooms.set(limiter, room);
    return room;
  }

  private constructor(limiter: Bottleneck) {
    this.#limiter = limiter;
    // With rejectOnDrop off, a dropped job never settles. With it on, the microtask lets its own error come first.
    limiter.on('dropped', ({ task }) => {
      const drop = this.#droppers.get(task);
      if (drop) queueMicrotask(() => drop(new Bottleneck.BottleneckError('Bottleneck dropped this job')));
    });
  }

  enter(options: JobOptions, signal: AbortSignal): Promise<Permit> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const key = `${options.priority}:${options.weight}`;
      const lane = this.#lanes.get(key) ?? { jobs: [], waiters: [] };
      this.#lanes.set(key, lane);
      const waiter: Waiter = {
        admit(permit) {
          unwatch();
          resolve(permit);
        },
        refuse(error) {
          unwatch();
          reject(error);
        },
      };
      const unwatch = onAbort(signal, () => {
        lane.waiters.splice(lane.waiters.indexOf(waiter), 1);
        waiter.refuse(signal.reason);
      });
      lane.waiters.push(waiter);
      if (lane.jobs.length < lane.waiters.length) this.#submit(key, lane, options);
    });
  }

  #submit(key: string, lane: Lane, options: JobOptions): void {
    const withdraw = (): number => {
      const place = lane.jobs.indexOf(job);
      if (place < 0) return place;
      lane.jobs.splice(place, 1);
      if (lane.jobs.length === 0) this.#lanes.delete(key);
      return place;
    };
    const job = (): Promise<void> =>
      new Promise((finish) => {
        const waiter = withdraw() < 0 ? undefined : lane.waiters.shift();
        if (waiter) waiter.admit({ release: () => finish() });
        else finish();
      });
    const drop = (error: unknown): void => {
      const place = withdraw();
      if (place < 0 || lane.jobs.length >= lane.waiters.length) return;
      lane.waiters.splice(place, 1)[0]!.refuse(error);
    };
    lane.jobs.push(job);
    this.#droppers.set(job, drop);
    this.#limiter.schedule(options, job).catch(drop);
  }
}
