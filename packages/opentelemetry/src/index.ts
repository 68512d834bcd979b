export { type Instrumentation, instrument } from './instrument.js';
export type { InstrumentOptions, TracingOptions } from './options.js';
export { tracing } from './tracing.js';
