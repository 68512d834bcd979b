export { ThreadCloneError, ThreadCrashError, ThreadModuleError } from './errors.js';
export { threadPool } from './thread-pool.js';
export type { ThreadContext, ThreadPool, ThreadPoolOptions } from './types.js';
