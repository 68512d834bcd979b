import { fork } from 'node:child_process';
import { once } from 'node:events';
import { getJsonParallel } from '@rivulet/http';
import pMap from 'p-map';
import pRetry from 'p-retry';
import type { Report, Settings } from '../../case.js';
import { times } from '../../report/format.js';
import type { Verdict } from '../../report/targets.js';

const LIMIT = 50;
const WINDOW_MS = 1000;
const LATENCY_MS = 10;
/** Rivulet's default, given to the peer too. */
const CONCURRENCY = 16;

/** Fetches every URL, and gives how many 429s that drew. */
type Contestant = (urls: string[]) => Promise<number>;

const rivulet: Contestant = async (urls) => {
  let refusals = 0;
  await getJsonParallel(urls, { onRetry: () => refusals++ });
  return refusals;
};

const peer: Contestant = async (urls) => {
  let refusals = 0;
  const get = async (url: string): Promise<unknown> => {
    const response = await fetch(url);
    const body: unknown = await response.json();
    if (response.ok) return body;
    refusals++;
    throw new Error(`Status ${response.status}`);
  };
  await pMap(urls, (url) => pRetry(() => get(url)), { concurrency: CONCURRENCY });
  return refusals;
};

async function run(
  contestant: Contestant,
  url: string,
  count: number,
): Promise<{ ms: number; refusals: number }> {
  const start = performance.now();
  const refusals = await contestant(new Array<string>(count).fill(url));
  return { ms: performance.now() - start, refusals };
}

export async function measure({ quick }: Settings): Promise<Report> {
  const count = quick ? LIMIT / 5 : 5 * LIMIT;
  const leastMs = (Math.ceil(count / LIMIT) - 1) * WINDOW_MS + LATENCY_MS;
  const server = fork(
    new URL('./quota-server.js', import.meta.url),
    [LIMIT, WINDOW_MS, LATENCY_MS].map(String),
  );
  const rows: string[][] = [];
  const verdicts: Verdict[] = [];
  try {
    const [port] = await once(server, 'message');
    for (const kind of ['fixed', 'sliding']) {
      const ours = await run(rivulet, `http://127.0.0.1:${port}/${kind}/rivulet`, count);
      const theirs = await run(peer, `http://127.0.0.1:${port}/${kind}/peer`, count);
      for (const [name, { ms, refusals }] of Object.entries({
        getJsonParallel: ours,
        'p-map + p-retry': theirs,
      }))
        rows.push([kind, name, (ms / 1000).toFixed(2), times(ms / leastMs), String(refusals)]);
      verdicts.push(
        {
          target: `${kind} window: within 15% of the least possible time`,
          measured: times(ours.ms / leastMs),
          met: ours.ms <= 1.15 * leastMs,
        },
        {
          target: `${kind} window: at most a tenth of the 429s of p-map + p-retry`,
          measured: `${ours.refusals} against ${theirs.refusals}`,
          met: ours.refusals * 10 <= theirs.refusals,
        },
      );
    }
  } finally {
    server.kill();
  }
  return {
    tables: [{ columns: ['Window', 'Contestant', 'Seconds', 'Of the least', '429s'], rows }],
    verdicts,
  };
}
