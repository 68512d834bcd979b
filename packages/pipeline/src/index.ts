export type { BatchStageOptions, DeadLetter, PipelineOptions } from './builder/options.js';
export { type Pipeline, pipeline } from './builder/pipeline.js';
export { CheckpointError } from './checkpoint/error.js';
export type { CheckpointOptions } from './checkpoint/options.js';
export type { CheckpointStore } from './checkpoint/store.js';
export { StageError } from './errors.js';
