import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, request } from 'node:http';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { forEachParallel, selectParallel, selectParallelStream } from '@rivulet/core';
import { expect, it, onTestFinished, vi } from 'vitest';

const boom = new Error('boom');
const fail = () => Promise.reject(boom);
const missing = () => createReadStream(new URL('./no-such-file', import.meta.url));
const thisFile = () => createReadStream(new URL(import.meta.url), { highWaterMark: 16 });
const closing = (stream) => new Promise((resolve) => stream.on('close', resolve));

async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as { port: number }).port}`;
}

it('opens its source in the same tick, also straight after another run', async () => {
  for (let round = 0; round < 3; round++) {
    await selectParallel([1], () => delay(12));
    const lines = createInterface({ input: Readable.from(['a\nb\nc']) });
    expect(await selectParallel(lines, (line) => line)).toEqual(['a', 'b', 'c']);
  }
});

it('gives timers a turn between back-to-back runs that are each too short to ask', async () => {
  let fired = false;
  setTimeout(() => {
    fired = true;
  }, 1);
  for (let runs = 0; !fired && runs < 2e6; runs++) await selectParallel([1, 2], (n) => n);
  expect(fired).toBe(true);
});

it('survives the error of a stream that it never read', async () => {
  const [aborted, left] = [missing(), missing()];
  const closed = Promise.all([closing(aborted), closing(left)]);
  const run = selectParallel(aborted, fail, { signal: AbortSignal.abort(boom) });
  await Promise.all([expect(run).rejects.toBe(boom), selectParallelStream(left, fail).return!()]);
  await closed;
});

it('reports an error that a stream had before the loop began', async () => {
  const source = missing();
  const results = selectParallelStream(source, fail);
  await closing(source);
  await expect(results.next()).rejects.toMatchObject({ code: 'ENOENT' });
});

it('closes a readline interface and its file', async () => {
  const input = thisFile();
  const lines = createInterface({ input });
  const closed = once(lines, 'close');
  await expect(forEachParallel(lines, fail)).rejects.toBe(boom);
  await closed;
  expect(input.destroyed).toBe(true);
});

it('waits for an idle Node stream to close', async () => {
  const source = Readable.from([1, 2, 3]);
  await expect(forEachParallel(source, fail, { concurrency: 1 })).rejects.toBe(boom);
  expect(source.closed).toBe(true);
});

it.each([1, 16])(
  "leaves a server able to answer a request whose body's run failed (%i)",
  async (concurrency) => {
    const url = await serve((req, res) =>
      forEachParallel(req, fail, { concurrency }).catch(() => res.writeHead(400).end()),
    );
    const upload = request(url, { method: 'POST' });
    upload.write('still uploading');
    const [response] = await once(upload, 'response');
    upload.on('error', () => {});
    expect(response.statusCode).toBe(400);
  },
);

it('warns of nothing when fetch and the run share a signal', async () => {
  const warning = vi.spyOn(process, 'emitWarning');
  onTestFinished(() => warning.mockRestore());
  const url = await serve((_, res) => res.write('first'));
  const controller = new AbortController();
  const { signal } = controller;
  const { body } = await fetch(url, { signal });
  const abortSoon = () => void setImmediate(() => controller.abort(boom));
  await expect(forEachParallel(body!, abortSoon, { signal })).rejects.toBe(boom);
  expect(warning).not.toHaveBeenCalled();
});
