import type { Permit, TaskContext } from '@rivulet/core';
import { checkOptions, OwnGate, type Rule, type Rules, wholeOrInfinite } from '@rivulet/core/internal';
import { aName, type Link } from '../../redis/link.js';
import { aLease, DEFAULT_LEASE_MS, type HeartbeatPlan } from '../heartbeat.js';
import { FleetSlots } from './fleet-slots.js';
import { slotScript } from './script.js';

export interface ClusterConcurrencyLimitOptions {
  /** How long a process that has died keeps its slots. A live one renews them. Default 10000. */
  leaseMs?: number | undefined;
  /** This process's own limit while Redis is unreachable. By default attempts wait for `maxOutageMs` and fail. */
  fallback?: number | undefined;
}

/** A concurrency limit that a fleet shares. It fits `concurrency` wherever core's own does. */
export interface ClusterConcurrencyLimit {
  /** For use outside a run. Release the permit when the call has ended. */
  acquire: (item: unknown, context?: Partial<TaskContext>) => Permit | Promise<Permit>;
  /** The whole fleet's. Raising it starts waiters at once; lowering it takes effect as tasks finish. */
  limit: number;
  /** Slots that this process holds. */
  readonly active: number;
  /** Items in this process that are read and wait for a slot. */
  readonly waiting: number;
}

const aLimit: Rule = wholeOrInfinite(1);
const rules: Rules<ClusterConcurrencyLimitOptions> = { leaseMs: aLease, fallback: aLimit };

class FleetConcurrencyLimit extends OwnGate<unknown> implements ClusterConcurrencyLimit {
  readonly #slots: FleetSlots;

  constructor(slots: FleetSlots) {
    super({ slots });
    this.#slots = slots;
  }

  get limit(): number {
    return this.#slots.limit;
  }

  set limit(limit: number) {
    aLimit(limit, 'limit');
    this.#slots.declare(limit);
  }

  get active(): number {
    return this.#slots.active;
  }

  get waiting(): number {
    return this.#slots.line.size;
  }
}

export function createConcurrencyLimit(
  link: Link,
  id: string,
  limit: number,
  options: ClusterConcurrencyLimitOptions = {},
): ClusterConcurrencyLimit {
  link.assertOpen();
  aName(id, 'id');
  aLimit(limit, 'limit');
  checkOptions(options, rules);
  const { leaseMs = DEFAULT_LEASE_MS, fallback } = options;
  const plan: HeartbeatPlan = {
    link,
    script: slotScript,
    keys: [link.key('slots', id), link.key('slots', id, 'leases'), link.key('slots', id, 'line')],
    label: `The concurrency limit ${JSON.stringify(id)}`,
    leaseMs: Math.ceil(leaseMs),
    hasFallback: fallback !== undefined,
  };
  return new FleetConcurrencyLimit(new FleetSlots(plan, limit, fallback));
}
