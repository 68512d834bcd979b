import type { CircuitBreakerOptions } from '@rivulet/core';
import { FOREVER_MS } from '../rate/exchange.js';
import type { BreakerSettings } from './script.js';

/** Core's defaults, in whole numbers that survive the trip through Lua. */
export function settingsOf(options: CircuitBreakerOptions): BreakerSettings {
  const whole = (value: number): number => Math.min(Math.ceil(value), FOREVER_MS);
  return {
    failureThreshold: whole(options.failureThreshold ?? 5),
    successThreshold: whole(options.successThreshold ?? 2),
    openTimeoutMs: whole(options.openTimeoutMs ?? 30_000),
    halfOpenProbes: whole(options.halfOpenProbes ?? 1),
    windowMs: whole(options.windowMs ?? 0),
  };
}

export function describeSettings(settings: BreakerSettings): string {
  const given = Object.entries(settings).filter(([name, value]) => name !== 'windowMs' || value > 0);
  const words = given.map(([name, value]) => `${name}: ${value}`);
  return `{ ${words.sort().join(', ')} }`;
}
