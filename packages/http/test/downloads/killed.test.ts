import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { appendFile, mkdir, readdir, readFile, rename, utimes, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { downloadParallel } from '@rivulet/http';
import { expect, onTestFinished, test } from 'vitest';
import { CUT, type Handler, NEW, OLD, ranged, scratch, serve, sha256, stalled } from './file-server.js';

const SCRIPT = `import { downloadParallel } from '@rivulet/http';
  const [url, path] = process.argv.slice(1);
  await downloadParallel([{ url, path }], { overwrite: true, onBytes: ({ bytes }) => bytes === ${CUT} && console.log() });`;

async function halfwayChild(url: string, path: string) {
  const child = spawn(process.execPath, ['--input-type=module', '-e', SCRIPT, url, path], {
    cwd: import.meta.dirname,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  await once(child.stdout, 'data');
  return child;
}

async function killHalfway(...later: Handler[]) {
  const server = await serve(stalled(OLD), ...later);
  const { folder, path } = await scratch();
  const url = `${server.url}/hush?token=hush`;
  const child = await halfwayChild(url, path);
  child.kill('SIGKILL');
  await once(child, 'close');
  const names = await readdir(folder, { recursive: true });
  return {
    url,
    folder,
    path,
    names,
    record: join(folder, names.find((name) => name.endsWith('record.json'))!),
  };
}

async function finish(url: string, path: string, options = {}, item = {}) {
  const offsets: number[] = [];
  await downloadParallel([{ url, path, ...item }], {
    onResume: ({ offset }) => offsets.push(offset),
    ...options,
  });
  expect(await readdir(dirname(path))).toEqual(['file']);
  return [offsets, sha256(await readFile(path))];
}

test('resumes after kill -9, from a record that holds no secret', async () => {
  const { url, path, names, record } = await killHalfway(ranged(OLD));
  expect(existsSync(path)).toBe(false);
  expect(names + (await readFile(record, 'utf8'))).not.toContain('hush');
  expect(await finish(url, path)).toEqual([[CUT], sha256(OLD)]);
});

test("a call that gets nothing from the server leaves a killed process's part", async () => {
  const { url, path } = await killHalfway((_, response) => response.writeHead(503).end(), ranged(OLD));
  await expect(downloadParallel([{ url, path }], { retry: 0 })).rejects.toMatchObject({ status: 503 });
  expect(await finish(url, path)).toEqual([[CUT], sha256(OLD)]);
});

test('resume: false starts again after a kill', async () => {
  const { url, path } = await killHalfway(ranged(OLD));
  expect(await finish(url, path, { resume: false })).toEqual([[], sha256(OLD)]);
});

test('a process killed after its last byte needs no more than the tail', async () => {
  const { url, path, record } = await killHalfway(ranged(OLD));
  await appendFile(join(dirname(record), 'data'), OLD.subarray(CUT));
  expect(await finish(url, path)).toEqual([[OLD.length], sha256(OLD)]);
});

test("takes over another machine's part once it has long been silent", async () => {
  const { url, path, record } = await killHalfway(ranged(OLD));
  const foreign = join(record, '..', '..', '00000000-1-1-00');
  await rename(dirname(record), foreign);
  await downloadParallel([{ url, path }]);
  expect(existsSync(foreign)).toBe(true);
  await utimes(join(foreign, 'data'), 0, 0);
  expect(await finish(url, path, { overwrite: true })).toEqual([[CUT], sha256(OLD)]);
});

test('a download beside a live process neither takes its part nor mixes with it', async () => {
  let release = () => {};
  const first: Handler = (request, response) => {
    stalled(OLD)(request, response);
    release = () => void response.end(OLD.subarray(CUT));
  };
  const { url, requests } = await serve(first, ranged(NEW));
  const { folder, path } = await scratch();
  const child = await halfwayChild(url, path);
  await downloadParallel([{ url, path }]);
  expect([requests[1]!.range, sha256(await readFile(path))]).toEqual([undefined, sha256(NEW)]);
  release();
  expect(await once(child, 'close')).toEqual([0, null]);
  expect([sha256(await readFile(path)), await readdir(folder)]).toEqual([sha256(OLD), ['file']]);
});

// As version 1 wrote it. Later versions must go on reading this.
const versionOne = (url: string) =>
  `{"version":1,"source":"${sha256(Buffer.from(url))}","resource":"${sha256(Buffer.from(url))}","validator":"\\"1\\"","totalBytes":300000}\n`;

test.each<[string, (record: string) => string, number[]]>([
  ['of version 1 resumes', (record) => record, [CUT]],
  ['that is torn starts again', (record) => record.slice(0, -4), []],
  ['that is empty starts again', () => '', []],
  ['that is not an object starts again', () => 'null', []],
  ['of an unknown version starts again', (record) => record.replace('"version":1', '"version":2'), []],
  ['of another URL starts again', (record) => record.replace('"source":"', '"source":"0'), []],
  ['with a broken validator starts again', (record) => record.replace('\\"1', '\\n'), []],
  ['shorter than its data starts again', (record) => record.replace(':300000', ':3'), []],
])('a record %s', async (_, edit, offsets) => {
  const { url } = await serve(ranged(OLD));
  const { folder, path } = await scratch();
  const left = join(folder, '.rivulet-3b9c358f36f0a31b6ad3e14f', 'free-00');
  await mkdir(left, { recursive: true });
  await writeFile(join(left, 'data'), OLD.subarray(0, CUT));
  await writeFile(join(left, 'record.json'), edit(versionOne(url)));
  expect(await finish(url, path)).toEqual([offsets, sha256(OLD)]);
});
