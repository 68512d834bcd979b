export { OverflowError } from '@rivulet/core/internal';
export { BatchResultError } from './batcher/check-results.js';
export { createBatcher } from './batcher/create-batcher.js';
export type { Batcher, BatcherOptions, BatchTask } from './batcher/types.js';
export { QueueClosedError, WaitTimeoutError } from './errors.js';
export type { EvictEvent, HistoryOptions, JobQuery, JobRecord, JobState } from './history/types.js';
export { createLimit, limitFunction } from './limit/create-limit.js';
export type { LimitFunction, LimitOptions } from './limit/types.js';
export { createQueue } from './queue/create-queue.js';
export type {
  EnqueuedJob,
  JobOptions,
  LaneOptions,
  Queue,
  QueueOptions,
  QueueStats,
  UnfinishedJob,
} from './queue/types.js';
export { schedule } from './schedule/schedule.js';
export type { Schedule, ScheduleOptions } from './schedule/types.js';
export { createSignalBoard } from './signals/board.js';
export { SignalCancelledError, SignalError } from './signals/errors.js';
export type { SignalPattern } from './signals/glob.js';
export type {
  BoardSignal,
  RaiseOptions,
  SignalBoard,
  SignalBoardOptions,
  SignalChange,
  SignalContext,
  SignalHandler,
  SignalKey,
  SignalQuery,
  SubscribeOptions,
  Subscription,
  TriggerOptions,
} from './signals/types.js';
