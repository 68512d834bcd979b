import { expect, it } from 'vitest';
import { Line, type Waiter } from '../../src/gates/line.js';
import { range } from '../fixtures/tasks.js';

// From the source, because no public call can count steps.
it('a line serves by seniority, and is not quadratic however waiters arrive and leave', () => {
  const size = 4001;
  const line = new Line();
  let steps = 0;
  let first = 0;
  const places = new Map(
    range(size).map((n) => {
      const ticket = ((n * 1237) % size) + 1;
      const waiter = {
        get ticket() {
          steps++;
          return ticket;
        },
        wake() {
          first = ticket;
        },
      };
      return [ticket, line.join(waiter as Waiter)];
    }),
  );
  for (const [ticket, place] of places) if (ticket % 2 === 0) line.leave(place);
  const served: number[] = [];
  for (line.wakeFirst(); line.size > 0; line.leave(places.get(first)!)) served.push(first);
  expect(served).toEqual(range(2001).map((n) => 2 * n + 1));
  expect(steps).toBeLessThan(size * 100);
});
