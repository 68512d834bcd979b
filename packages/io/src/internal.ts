// For Rivulet's own packages, which share one version with this one. Nothing here is offered to users.

export type { AtomicOptions } from './atomic/draft.js';
export { writeAtomically } from './atomic/write.js';
export { isShortage, noteProgress, withDescriptors } from './descriptors.js';
export { existsError, fileError, namePath, naming } from './errors.js';
export * from './index.js';
