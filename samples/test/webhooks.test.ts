import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';

const until = (check) => vi.waitUntil(check, { timeout: 20_000, interval: 10 });

/** The service, with a client for each of 12 accounts that posts until it is turned away. */
async function underLoad(...flags) {
  const directory = await mkdtemp(join(tmpdir(), 'webhooks-'));
  const program = join(import.meta.dirname, '../dist/webhook-service.js');
  const fixed = ['--port=0', '--diagnostics-port=0', '--capacity=40', `--directory=${directory}`];
  const child = spawn(process.execPath, [program, ...fixed, ...flags]);
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await closed;
    await rm(directory, { recursive: true });
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const printed = (pattern) => until(() => pattern.exec(output)?.[1]);
  const [url, diagnostics] = [await printed(/Listening at (\S+)\n/), await printed(/Diagnostics at (\S+)\n/)];

  const [accepted, answers] = [[], new Set()];
  const clients = Array.from({ length: 12 }, async (_, account) => {
    for (let n = 0; ; n++) {
      const id = `${account}-${n}`;
      const reply = await fetch(`${url}/webhooks`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ id, account: `a${account}`, n }),
      }).catch(() => undefined);
      if (!reply || reply.status === 503) return;
      await reply.arrayBuffer();
      answers.add(`${reply.status} ${reply.headers.get('retry-after')}`);
      if (reply.status === 202) accepted.push(id);
    }
  });
  await until(() => answers.has('429 1'));

  const read = async (file) =>
    (await readFile(join(directory, file), 'utf8'))
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  const end = async () => {
    const [[code]] = await Promise.all([closed, ...clients]);
    expect([...answers].sort()).toEqual(['202 null', '429 1']);
    return { code, output, handled: await read('handled.jsonl'), unfinished: await read('unfinished.jsonl') };
  };
  return { child, accepted, diagnostics, printed, end };
}

const ids = (webhooks) => webhooks.map(({ id }) => id).sort();

test.each(['SIGTERM', 'SIGINT'])(
  'on %s every accepted webhook is handled, once and in order',
  async (signal) => {
    const { child, accepted, end } = await underLoad('--work-ms=40');
    await until(() => accepted.length > 100);
    child.kill(signal);
    const { code, handled, unfinished } = await end();
    expect({ code, unfinished }).toEqual({ code: 0, unfinished: [] });
    expect(ids(handled)).toEqual(accepted.sort());
    const last = {};
    for (const { account, n } of handled) {
      expect(n).toBeGreaterThan(last[account] ?? -1);
      last[account] = n;
    }
  },
);

test('past the deadline every accepted webhook is either handled or reported', async () => {
  const { child, accepted, end } = await underLoad('--work-ms=150', '--drain-ms=200');
  await until(() => accepted.length > 60);
  child.kill('SIGTERM');
  const { code, output, handled, unfinished } = await end();
  expect(code).toBe(2);
  expect(ids([...handled, ...unfinished])).toEqual(accepted.sort());
  expect(output).toContain(`"webhooks" left ${unfinished.length} items unfinished`);
});

test('it is not ready while it drains, and a second signal ends it with a count of the loss', async () => {
  const { child, accepted, diagnostics, printed, end } = await underLoad(
    '--work-ms=600000',
    '--drain-ms=600000',
  );
  const status = async (path) => (await fetch(diagnostics + path)).status;
  expect(await status('/ready')).toBe(200);
  child.kill('SIGTERM');
  await printed(/(Shutting down)/);
  expect([await status('/ready'), await status('/health'), await status('/metrics')]).toEqual([
    503, 200, 200,
  ]);
  child.kill('SIGTERM');
  const { code, output } = await end();
  expect(code).toBe(143);
  expect(output).toContain(`"webhooks" left ${accepted.length} items unfinished`);
});
