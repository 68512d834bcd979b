import { setTimeout as delay } from 'node:timers/promises';
import { startPostgres } from '../../packages/tooling/src/servers/postgres.js';
import { startTcpProxy } from '../../packages/tooling/src/servers/tcp-proxy.js';
import { API_DEFAULTS, serveScores } from '../flagship/scores-api.js';
import type { FaultKind } from './schedule.js';

export interface Servers {
  /** The flags that lead the job to them, through the proxies. */
  flags: string[];
  /** Straight to the database. */
  databaseUrl: string;
  /** Each resolves once the server is back. */
  outages: Record<Exclude<FaultKind, 'kill'>, (durationMs: number) => Promise<void>>;
  close(): Promise<void>;
}

const DROP_INTERVAL_MS = 250;

const portOf = (url: string): number => Number(new URL(url).port);

/** Starts PostgreSQL and the flagship's API, each behind a TCP proxy. */
export async function startServers(seed: number, rate: number): Promise<Servers> {
  const postgres = await startPostgres();
  const settings = { ...API_DEFAULTS, seed, rate };
  let api = await serveScores(settings);
  const toDatabase = await startTcpProxy(portOf(postgres.url));
  const toApi = await startTcpProxy(portOf(api.url));
  const proxied = Object.assign(new URL(postgres.url), { port: toDatabase.port });
  return {
    flags: ['--database', proxied.href, '--api', `http://127.0.0.1:${toApi.port}`],
    databaseUrl: postgres.url,
    outages: {
      'restart-database': () => postgres.restart(),
      async 'cut-database'(durationMs) {
        toDatabase.cut();
        await delay(durationMs);
        toDatabase.restore();
      },
      async 'silence-database'(durationMs) {
        toDatabase.silence();
        await delay(durationMs);
        toDatabase.restore();
      },
      async 'api-down'(durationMs) {
        api.close();
        toApi.cut();
        await delay(durationMs);
        api = await serveScores({ ...settings, port: portOf(api.url) });
        toApi.restore();
      },
      async 'drop-api-connections'(durationMs) {
        for (let drop = 0; drop < Math.min(5, durationMs / DROP_INTERVAL_MS); drop++) {
          if (drop > 0) await delay(DROP_INTERVAL_MS);
          toApi.cut();
          toApi.restore();
        }
      },
    },
    async close() {
      api.close();
      await Promise.all([toApi.close(), toDatabase.close(), postgres.close()]);
    },
  };
}
