import { randomBytes } from 'node:crypto';
import { readFile, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { downloadParallel } from '@rivulet/http';
import { Agent } from 'undici';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasNginx, type Nginx, startNginx } from '../../../tooling/src/servers/nginx.js';
import { scratch, sha256 } from './file-server.js';

describe.skipIf(!hasNginx())('against nginx', () => {
  const body = Buffer.from(randomBytes(2_000_000).toString('hex'));
  const edited = Buffer.concat([Buffer.from('!'), body.subarray(1)]);
  let nginx: Nginx;
  let dispatcher: Agent;

  beforeAll(async () => {
    nginx = await startNginx({
      server: `location /dated { etag off; } location /unranged { max_ranges 0; }
        location /gzip { gzip on; gzip_types *; }`,
    });
    dispatcher = new Agent({ connect: { ca: nginx.certificate } });
  });
  afterAll(() => Promise.all([dispatcher.destroy(), nginx.close()]));

  async function put(name: string, bytes: Buffer, modifiedAt: number) {
    await writeFile(join(nginx.root, name), bytes);
    await utimes(join(nginx.root, name), modifiedAt, modifiedAt);
  }

  test.each([
    ['resumes by ETag', 'url', 'plain', body, true],
    ['resumes by date', 'url', 'dated', body, true],
    ['resumes over TLS', 'secureUrl', 'plain', body, true],
    ['resumes where gzip is on', 'url', 'gzip', body, true],
    ['starts again where ranges are off', 'url', 'unranged', body, false],
    ['starts again when the ETag has changed', 'url', 'plain', edited, false],
    ['starts again when the date has changed', 'url', 'dated', edited, false],
  ] as const)('%s', async (_, origin, name, current, resumes) => {
    await put(name, body, 1e9);
    const item = { url: `${nginx[origin]}/${name}`, path: (await scratch()).path };
    const controller = new AbortController();
    const onBytes = ({ bytes }: { bytes: number }) => bytes > 50_000 && controller.abort(new Error('Stop'));
    const first = downloadParallel([item], {
      dispatcher,
      keepPartial: true,
      signal: controller.signal,
      onBytes,
    });
    await expect(first).rejects.toThrow('Stop');
    if (current !== body) await put(name, current, 1e9 + 1);
    let hasResumed = false;
    await downloadParallel([item], { dispatcher, onResume: () => (hasResumed = true) });
    expect([hasResumed, sha256(await readFile(item.path))]).toEqual([resumes, sha256(current)]);
  });

  test('decodes gzip that the user asks for', async () => {
    await put('gzip', body, 1e9);
    const { path } = await scratch();
    const totals = new Set();
    await downloadParallel([{ url: `${nginx.url}/gzip`, path }], {
      headers: { 'accept-encoding': 'gzip' },
      onBytes: ({ totalBytes }) => totals.add(totalBytes),
    });
    expect([[...totals], sha256(await readFile(path))]).toEqual([[undefined], sha256(body)]);
  });

  test('refuses a certificate that it does not trust', async () => {
    const { path } = await scratch();
    await expect(downloadParallel([{ url: `${nginx.secureUrl}/plain`, path }], { retry: 0 })).rejects.toThrow(
      /certificate|CERT/,
    );
  });
});
