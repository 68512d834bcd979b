export { type ChaosOptions, chaos } from './chaos.js';
export { type VirtualClock, type VirtualClockOptions, virtualClock } from './clock/virtual-clock.js';
export { type ConcurrencyProbe, concurrencyProbe } from './concurrency-probe.js';
export { ChaosError, SimulatedServiceError, VirtualClockError } from './errors.js';
export { type ManualSource, manualSource } from './manual-source.js';
export type { SimulatedServiceOptions } from './service/options.js';
export { type SimulatedService, simulatedService } from './service/simulated-service.js';
export type { SimulatedServiceStats } from './service/stats.js';
