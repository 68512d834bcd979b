import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';

const main = fileURLToPath(new URL('../dist/hashing/main.js', import.meta.url));
const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const onLinux = test.runIf(process.platform === 'linux');

let dir: string;
beforeEach(() => {
  dir = fs.mkdtempSync(join(tmpdir(), 'rivulet-sample-'));
});
// fs.rm cannot remove paths longer than PATH_MAX.
afterEach(() => void execFileSync('rm', ['-rf', dir]));

function write(files) {
  for (const [name, content] of Object.entries<string | Buffer>(files)) {
    fs.mkdirSync(dirname(join(dir, name)), { recursive: true });
    fs.writeFileSync(join(dir, name), content);
  }
}

function writeSparse(name, size) {
  write({ [name]: '' });
  fs.truncateSync(join(dir, name), size);
}

function start(args, nodeArgs: string[] = []) {
  const child = spawn(process.execPath, [...nodeArgs, main, ...args], {
    cwd: dir,
    env: { ...process.env, TERM: 'xterm' },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const printed = (name, pattern) =>
    vi.waitFor(() => expect(output[name]).toMatch(pattern), { timeout: 30_000, interval: 2 });
  return { child, printed, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

const run = (...args) => start(args).ended;

test('reports duplicates with their SHA-256, and both times', async () => {
  write({ a: 'same', 'deep/er/b': 'same', c: 'other', empty1: '', empty2: '' });
  const { code, stdout } = await run('.');
  expect(code).toBe(0);
  expect(stdout).toContain('Hashed 5 files');
  expect(stdout).toContain('Duplicates: 2 files in 1 group, 4 B in spare copies');
  expect(stdout).toContain(`2 x 4 B, ${sha256('same')}\n    a\n    deep/er/b\n`);
  expect(stdout).toContain('Unreadable: none');
  expect(stdout).toMatch(/sequential +[\d.]+ m?s\n +Rivulet +[\d.]+ m?s +[\d.]+x/);
  expect(stdout).toContain('Every pass gave the same hashes.');
});

test('matches hashes to files across many batches, and lists them all on request', async () => {
  for (let i = 0; i < 700; i++) write({ [`x/${i}`]: `content ${i}`, [`y/${i}`]: `content ${i}` });
  expect((await run(dir)).stdout).toContain('... and 695 more');
  const groups = [...(await run(dir, '--all')).stdout.matchAll(/(\w{64})\n +.\/(\d+)\n +.\/\2\n/g)];
  expect(groups).toHaveLength(700);
  for (const [, digest, i] of groups) expect(digest).toBe(sha256(`content ${i}`));
});

test('hashes the whole of a large file', async () => {
  const content = Buffer.alloc(9_000_001, 'abcdefg');
  write({ a: content, b: content, c: Buffer.concat([content.subarray(0, -1), Buffer.from('!')]) });
  expect((await run(dir)).stdout).toContain(`2 x 9.0 MB, ${sha256(content)}`);
});

test('counts no spare bytes for hard links', async () => {
  write({ a: 'same' });
  fs.linkSync(join(dir, 'a'), join(dir, 'b'));
  expect((await run(dir)).stdout).toContain('2 files in 1 group, 0 B in spare copies');
});

test('skips link cycles, broken links and FIFOs, but follows a link given as the directory', async () => {
  write({ 'real/a': 'a' });
  fs.symlinkSync('real', join(dir, 'given'));
  fs.symlinkSync('..', join(dir, 'real/up'));
  fs.symlinkSync('self', join(dir, 'real/self'));
  fs.symlinkSync('nowhere', join(dir, 'real/broken'));
  execFileSync('mkfifo', [join(dir, 'real/fifo')]);
  const { code, stdout } = await run('given');
  expect(code).toBe(0);
  expect(stdout).toMatch(/Found 1 file,.*skipped 3 symbolic links and 1 special file/);
});

onLinux('reads files with odd names and prints the names safely', async () => {
  write({ 'é 日本/new\nline': 'same', 'é 日本/\x1b[31m': 'same' });
  fs.writeFileSync(Buffer.concat([Buffer.from(`${dir}/é 日本/bad`), Buffer.from([0xff])]), 'same');
  const { stdout } = await run('é 日本');
  expect(stdout).toContain('é 日本\n');
  expect(stdout).toContain('3 x 4 B');
  for (const name of ['new\\x0aline', '\\x1b[31m', 'bad\\xff']) expect(stdout).toContain(`    ${name}\n`);
});

onLinux('reports a path that is too long to read, and hashes the rest', async () => {
  write({ fine: 'a' });
  execFileSync('mkdir', ['-p', `${'d'.repeat(250)}/`.repeat(18)], { cwd: dir });
  const { code, stdout } = await run(dir);
  expect(code).toBe(0);
  expect(stdout).toContain('Hashed 1 file ');
  expect(stdout).toMatch(/Unreadable: 1\n.*name too long \(ENAMETOOLONG\)/);
});

test('reports files and directories that it may not read', async () => {
  write({ 'data/fine': 'a', 'data/secret': 'b', 'package.json': '{ "type": "module" }' });
  fs.mkdirSync(join(dir, 'data/locked'), 0);
  fs.chmodSync(join(dir, 'data/secret'), 0);
  fs.chmodSync(dir, 0o755);
  // Root may read anything, so the job runs as another user, from a copy within that user's reach.
  const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
  const installed = join(main, '../../../node_modules');
  const copy = (from, to) => fs.cpSync(from, join(dir, to), { recursive: true, dereference: true });
  copy(dirname(main), 'job');
  copy(process.execPath, 'node');
  for (const name of ['@rivulet/core', '@rivulet/threads', '@rivulet/threads/node_modules/piscina']) {
    for (const part of ['dist', 'package.json'])
      copy(join(installed, name, part), `node_modules/${name}/${part}`);
  }
  const { status, stdout } = spawnSync('./node', ['job/main.js', 'data'], {
    cwd: dir,
    encoding: 'utf8',
    ...user,
  });
  fs.chmodSync(join(dir, 'data/locked'), 0o700);
  expect(stdout).toContain(
    'Unreadable: 2\n  locked/: permission denied (EACCES)\n  secret: permission denied',
  );
  expect(status).toBe(0);
});

test('fails when a file vanishes between passes, and names it', async () => {
  writeSparse('slow', 500_000_000);
  write({ gone: 'a' });
  const job = start([dir]);
  await job.printed('stdout', /Hashed/);
  fs.rmSync(join(dir, 'gone'));
  const { code, stdout } = await job.ended;
  expect(stdout).toMatch(/The passes disagree on 1 file.*\n {2}gone\n/);
  expect(code).toBe(1);
});

test('shows progress within a huge file, and Ctrl-C ends the job there', async () => {
  writeSparse('huge', 200_000_000_000);
  const job = start([dir]);
  await job.printed('stderr', /hashing: 0 of 1 file, [\d.]+ [MG]B of 200.0 GB/);
  const interruptedAt = performance.now();
  job.child.kill('SIGINT');
  const { code, stderr } = await job.ended;
  expect(performance.now() - interruptedAt).toBeLessThan(3000);
  expect(code).toBe(130);
  expect(stderr).toMatch(/Interrupted.\n$/);
});

test('progress is plain lines in a pipe, and one rewritten line on a terminal', async () => {
  write({ a: 'a' });
  const piped = (await run(dir)).stderr;
  expect(piped).toMatch(/^hashing: 1 of 1 file, 1 B of 1 B, .*\n/m);
  expect(piped).not.toContain('\r');
  const terminal = (await start([dir], ['--import=data:text/javascript,process.stderr.isTTY=true']).ended)
    .stderr;
  expect(terminal).toContain('\r\x1b[2Khashing: 1 of 1 file');
  expect(terminal).not.toContain('\n');
});

test('ends quietly when its reader goes away', async () => {
  write({ a: 'a' });
  const job = start([dir]);
  job.child.stdout.destroy();
  expect((await job.ended).stderr).not.toContain('EPIPE');
});

test('an empty directory is not an error', async () => {
  expect(await run(dir)).toMatchObject({ code: 0, stdout: expect.stringContaining('Found 0 files') });
});

test.each([
  [['missing'], /Cannot read the directory .*missing: no such file or directory/],
  [['file'], /Cannot read the directory .*file: not a directory/],
  [['a', 'b'], /Expected one directory, got 2/],
  [[''], /got an empty string/],
  [['--fast'], /Unknown option '--fast'/],
])('refuses the arguments %j without a stack trace', async (args, message) => {
  write({ file: 'a' });
  const { code, stdout, stderr } = await run(...args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain('    at ');
});
