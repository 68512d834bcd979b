export { OverflowError } from '@rivulet/core/internal';
export { QueueClosedError, WaitTimeoutError } from './errors.js';
export { createQueue } from './queue/create-queue.js';
export type {
  EnqueuedJob,
  JobOptions,
  LaneOptions,
  Queue,
  QueueOptions,
  QueueStats,
  UndoneJob,
} from './queue/types.js';
