import { selectParallel } from '@rivulet/core';
import { circuitBreaker, compose, fallback, hedge, limit, retry, timeout } from '@rivulet/resilience';

export default async function smoke(): Promise<void> {
  const policy = compose(
    fallback(() => 'none'),
    retry({ retries: 1, baseDelayMs: 1 }),
    circuitBreaker({ minCalls: 100 }),
    limit(2),
    hedge({ delayMs: 60_000, isTransient: () => false }),
    timeout(60_000),
  );
  let calls = 0;
  const halve = policy((n: number) => {
    calls++;
    if (n % 2 === 1) throw new TypeError('odd');
    return n / 2;
  });
  const halves: (number | string)[] = [await halve(2), ...(await selectParallel([3, 4], halve))];
  await policy.close();

  const got = `${halves.join()} in ${calls} calls`;
  if (got !== '1,none,2 in 4 calls') throw new Error(`Got ${got}`);
}
