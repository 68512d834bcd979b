export { createHost } from './host/create-host.js';
export type {
  Host,
  HostOptions,
  HostReport,
  RestartOptions,
  UnfinishedWork,
  WorkerContext,
} from './host/types.js';
export { ConfigurationError } from './options/configuration-error.js';
export { loadOptions } from './options/load-options.js';
export type { BatchOptionSet, Configuration, LoadOptions, OptionSet } from './options/types.js';
