import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';

export { HOUR, holdsBack, member, warnings } from '../rates/fleet.js';

export const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 5 });
export const take = (gate, count) => Promise.all(Array.from({ length: count }, () => gate.acquire(0)));
export const scriptCalls = async (redis) =>
  Number(/cmdstat_evalsha:calls=(\d+)/.exec(await redis.command('INFO', 'commandstats'))?.[1] ?? 0);

export function holder(plan) {
  const file = fileURLToPath(new URL('holder.mjs', import.meta.url));
  const child = spawn(process.execPath, [file, JSON.stringify(plan)], { stdio: 'inherit' });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { kill: () => child.kill('SIGKILL'), exitCode: once(child, 'exit').then(([code]) => code) };
}

/** Answers with the status that `answer` gives, and counts the calls that overlap. */
export async function service(answer) {
  const seen = { url: '', calls: 0, active: 0, peak: 0 };
  const server = createServer(async (request, response) => {
    seen.calls++;
    seen.peak = Math.max(seen.peak, ++seen.active);
    response.statusCode = (await answer(request.url)) ?? 200;
    seen.active--;
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  seen.url = `http://127.0.0.1:${server.address().port}/`;
  return seen;
}

export async function fail(breaker, count = 1) {
  for (let i = 0; i < count; i++) (await breaker.acquire(0)).release('failure', new Error('down'));
}
