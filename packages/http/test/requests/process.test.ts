import { execFile } from 'node:child_process';
import { createServer } from 'node:net';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { listen, serve } from './servers.js';

/** A process that is held is killed, before undici's ten seconds for connecting could free it. */
async function printed(url, options = {}) {
  const script = `require('@rivulet/http').settleRequests(['${url}'], ${JSON.stringify(options)})
    .then(([outcome]) => console.log(outcome.ok ? outcome.value.text() : outcome.error.code))`;
  const settings = { cwd: new URL('../..', import.meta.url), timeout: 8000 };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['-e', script], settings);
  return (stdout + stderr).trim();
}

test('a kept-alive connection does not hold the process', async () => {
  const { url, server } = await serve((response) => response.end('done'));
  server.keepAliveTimeout = 600_000;
  expect(await printed(url)).toBe('done');
});

test.each(['http', 'https'])(
  'a silent %s server does not hold the process past the timeout',
  async (scheme) => {
    const { url } = await listen(createServer());
    expect(await printed(url.replace('http', scheme), { timeoutMs: 100, retry: 0 })).toBe('RIVULET_TIMEOUT');
  },
);
