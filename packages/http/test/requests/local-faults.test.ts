import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { selectParallel } from '@rivulet/core';
import {
  createClient,
  downloadToStream,
  getParallel,
  postParallel,
  requestParallelStream,
  settleRequests,
} from '@rivulet/http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { failureOf, QUICK, serve } from './servers.js';

const ok = (response) => response.end('1');
const fail = () => {
  throw new Error('local');
};
const stalled = () => new Readable({ read() {} });

async function folderWithFile() {
  const folder = await mkdtemp(join(tmpdir(), 'rivulet-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'file'), '');
  return folder;
}

test.each(
  Object.entries({
    'a bad URL': (api) => api.request('http://'),
    'a bad header': (api) => api.request({ url: 'a', headers: { a: '\n' } }),
    'a wrong length': (api) => api.postParallel([{ url: 'a', body: 'a', headers: { 'content-length': 5 } }]),
    'unwritable JSON': (api) => api.postParallel([{ url: 'a', json: 1n }]),
    'a failing headers function': (api) => api.request('a', { headers: fail }),
    'a failing acceptStatus': (api) => api.request('a', { acceptStatus: fail }),
    'a failing body': (api) => api.postParallel([{ url: 'a', body: fail }]),
    'a body of objects': (api) => api.postParallel([{ url: 'a', body: Readable.from([{}]) }]),
    'a file that exists': (api, folder) => api.downloadParallel([{ url: 'a', path: join(folder, 'file') }]),
    'a disk error': (api, folder) => api.downloadParallel([{ url: 'a', path: join(folder, 'file/a') }]),
    'a failing writable': (api) =>
      api.downloadToStream('a', new Writable({ write: (_chunk, _coding, done) => done(new Error('full')) })),
  }),
)('%s does not open a breaker', async (_name, call) => {
  const circuitBreaker = { failureThreshold: 1 };
  const { url } = await serve(ok);
  const api = createClient({ baseUrl: url, retry: 0, circuitBreaker, perOrigin: { circuitBreaker } });
  await failureOf(call(api, await folderWithFile()));
  expect(await api.getJson('a')).toBe(1);
});

test('a headers function that fails once is tried again', async () => {
  const { url, seen } = await serve(ok);
  await getParallel([url], { ...QUICK, headers: vi.fn(() => ({})).mockImplementationOnce(fail) });
  expect(seen).toHaveLength(1);
});

test.each(['settleRequests', 'settleRequestsStream'])(
  "an outer run does not retry an error from a client's %s",
  async (name) => {
    const { url, seen } = await serve((response) => response.writeHead(500).end());
    const task = async () => {
      for await (const outcome of await createClient(QUICK)[name]([url])) throw outcome.error;
    };
    await failureOf(selectParallel([1], task, QUICK));
    expect(seen).toHaveLength(4);
  },
);

test.each(['fail-fast', 'collect'])(
  'an outer run does not repeat the POSTs of a %s call',
  async (errorMode) => {
    const { url, seen } = await serve((response, { body }) => response.writeHead(Number(body)).end());
    const posts = ['200', '429'].map((body) => ({ url, body }));
    const task = () => postParallel(posts, { errorMode, concurrency: 1, retry: 0 });
    await failureOf(selectParallel([1], task, QUICK));
    expect(seen).toHaveLength(2);
  },
);

test('stream bodies that are never sent are destroyed', async () => {
  const { url } = await serve(ok);
  const bodies = [stalled(), stalled(), stalled(), stalled(), stalled()];
  const posts = bodies.map((body, index) => ({ url: index ? url : 'bad', method: 'POST', body }));
  await failureOf(postParallel(posts.slice(0, 3), { concurrency: 1, bufferSize: 1 }));
  await settleRequests([{ ...posts[3], url: 'bad' }].values());
  await requestParallelStream([posts[4]]).return();
  expect(bodies.filter((body) => !body.destroyed)).toEqual([]);
});

test('a body that stalls is closed when its request times out, and never passes for whole', async () => {
  const { url, seen } = await serve(ok);
  const cancel = vi.fn();
  const streams = [stalled(), stalled()];
  const web = new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from('a')), cancel });
  const posts = [streams[0], () => streams[1], web].map((body) => ({ url, method: 'POST', body }));
  await settleRequests(posts, { timeoutMs: 300, retry: 0 });
  expect(streams.map((stream) => stream.destroyed)).toEqual([true, true]);
  expect(cancel).toHaveBeenCalledOnce();
  expect(seen).toEqual([]);
});

test('a used stream is refused, not sent as an empty body', async () => {
  const { url, seen } = await serve(ok);
  const generate = async function* () {
    yield 'a';
  };
  for (const body of [Readable.from(['a']), generate(), new Blob(['a']).stream()]) {
    await postParallel([{ url, body }]);
    expect(await failureOf(postParallel([{ url, body }]))).toBeInstanceOf(TypeError);
  }
  expect(seen.map(({ body }) => body)).toEqual(['a', 'a', 'a']);
});

test('a missing file far down a list fails its request, not the process', async () => {
  const { url } = await serve(ok);
  const bodies = ['a', 'a', 'a', createReadStream(join(await folderWithFile(), 'missing'))];
  const posts = bodies.map((body) => ({ url, body }));
  expect((await failureOf(postParallel(posts, { concurrency: 1, bufferSize: 1 }))).code).toBe('ENOENT');
});

test('a download with a wrong URL destroys its writable, whose own error crashes nothing', async () => {
  const writable = createWriteStream(join(await folderWithFile(), 'missing/a'));
  await failureOf(downloadToStream('bad', writable));
  expect(writable.destroyed).toBe(true);
  await new Promise((resolve) => writable.on('close', resolve));
});
