/** Marks a rate limit that other processes share. They hear of an origin's `Retry-After` only through it. */
export const FLEET_WIDE: unique symbol = Symbol.for('rivulet.fleetWide');
