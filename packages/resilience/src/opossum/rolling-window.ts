import { EventEmitter } from 'node:events';
import { now } from '@rivulet/core/internal';

export const BUCKETS: number = 10;

/** An opossum `rotateBucketController` that catches up when asked, so that a breaker needs no interval timer. */
export class RollingWindow extends EventEmitter {
  readonly #bucketMs: number;
  #bucket: number | undefined;

  constructor(windowMs: number) {
    super();
    this.#bucketMs = windowMs / BUCKETS;
  }

  advance(): void {
    const bucket = Math.floor(now() / this.#bucketMs);
    this.#rotate(Math.min(BUCKETS, bucket - (this.#bucket ?? bucket)));
    this.#bucket = bucket;
  }

  clear(): void {
    this.#rotate(BUCKETS);
  }

  #rotate(times: number): void {
    for (let i = 0; i < times; i++) this.emit('rotate');
  }
}
