export type { BatchStageOptions, DeadLetter, PipelineOptions } from './builder/options.js';
export { type Pipeline, pipeline } from './builder/pipeline.js';
export { StageError } from './errors.js';
