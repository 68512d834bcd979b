import { describe } from 'vitest';
import type { Fixture } from './fixture.js';
import { loading } from './loading.js';
import { roundTrips } from './round-trips.js';
import { transactions } from './transactions.js';

export type { Fixture };

/** What every database must do. */
export function conformance(fixture: Fixture) {
  describe('loading and statements', () => loading(fixture));
  describe('transactions and failures', () => transactions(fixture));
  describe('values', () => roundTrips(fixture));
}
