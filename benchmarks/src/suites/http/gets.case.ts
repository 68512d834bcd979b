import { fork } from 'node:child_process';
import { once } from 'node:events';
import { getTextParallel } from '@rivulet/http';
import pMap from 'p-map';
import { getGlobalDispatcher, request } from 'undici';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { bareLoop } from '../../workloads/bare-loop.js';
import { range } from '../../workloads/sequence.js';

const concurrency = 32;

function dispatch(origin: string, path: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    getGlobalDispatcher().dispatch(
      { origin, path, method: 'GET' },
      {
        onRequestStart: () => {},
        onResponseData: (_, chunk) => chunks.push(chunk),
        onResponseEnd: () => resolve(Buffer.concat(chunks).toString()),
        onResponseError: (_, error) => reject(error),
      },
    );
  });
}

export async function measure(settings: Settings): Promise<Report> {
  const count = settings.quick ? 200 : 15_000;
  const server = fork(new URL('./gets-server.js', import.meta.url));
  try {
    const [port] = await once(server, 'message');
    const origin = `http://127.0.0.1:${port}`;
    const ids = range(count);
    const timings = await race(settings, {
      inputs: [ids.map((id) => `${origin}/${id}`)],
      rounds: 3,
      contestants: {
        'bare dispatch': () => bareLoop(ids, (id) => dispatch(origin, `/${id}`), concurrency),
        getTextParallel: (urls) => getTextParallel(urls, { concurrency }),
        'p-map + undici.request': (urls) =>
          pMap(urls, async (url) => (await request(url)).body.text(), { concurrency }),
        'p-map + fetch': (urls) => pMap(urls, async (url) => (await fetch(url)).text(), { concurrency }),
      },
      check: (texts: string[], _, name) => {
        if (texts.filter((text) => text.length === 1024).length !== count)
          throw new Error(`${name} lost a body`);
      },
    });
    const targets = targetsFor(timings, 'getTextParallel');
    return {
      tables: [timingTable(timings, { baseline: 'bare dispatch', count, unit: 'request' })],
      verdicts: [targets.atLeast(4, 'p-map + fetch'), targets.atLeast(1, 'p-map + undici.request')],
    };
  } finally {
    server.kill();
  }
}
