import async from 'async';
import fastq from 'fastq';
import pLimit from 'p-limit';
import PQueue from 'p-queue';
import type { Workload } from '../../workloads/no-op.js';
import { concurrency } from './concurrency.js';

// async and fastq are built on callbacks, so each also runs that way, without its promise adapter.

export function asyncPromises({ items, task }: Workload): Promise<number[]> {
  return async.mapLimit<unknown, number>(items, concurrency, async.asyncify(task));
}

export function asyncCallbacks({ items, task }: Workload): Promise<number[]> {
  return async.mapLimit<unknown, number>(items, concurrency, (item, done) => {
    task(item).then((value) => done(null, value), done);
  });
}

export function fastqPromises({ items, task }: Workload): Promise<number[]> {
  const queue = fastq.promise(task, concurrency);
  return Promise.all(items.map((item) => queue.push(item)));
}

export function fastqCallbacks({ items, task }: Workload): Promise<number[]> {
  return new Promise((resolve, reject) => {
    const results = new Array<number>(items.length);
    const queue = fastq<unknown, number>((index, done) => {
      task(items[index]).then((value) => {
        results[index] = value;
        done(null);
      }, reject);
    }, concurrency);
    queue.drain = () => resolve(results);
    for (let index = 0; index < items.length; index++) queue.push(index);
  });
}

export function pLimitMap({ items, task }: Workload): Promise<number[]> {
  return pLimit(concurrency).map(items, task);
}

export function pQueueAdd({ items, task }: Workload): Promise<number[]> {
  const queue = new PQueue({ concurrency });
  return Promise.all(items.map((item) => queue.add(() => task(item))));
}
