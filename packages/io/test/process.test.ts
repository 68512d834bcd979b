import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from './sandbox.js';

/** Runs a script in `root`, in a process with a real limit. */
function run(root, limit, script) {
  const prelude = `
    import * as io from '@rivulet/io';
    import fs from 'node:fs';
    process.chdir(process.argv[1]);
    const { stdout } = process;
    const held = [];
    const leave = (free) => {
      try { for (;;) held.push(fs.openSync('.')); } catch {}
      while (free--) fs.closeSync(held.pop());
    };`;
  const shell = `ulimit ${limit} && exec "$0" --input-type=module -e "$1" "$2"`;
  return spawnSync('sh', ['-c', shell, process.execPath, prelude + script, root], {
    encoding: 'utf8',
    timeout: 15_000,
  });
}

test('with two descriptors free, everything completes', () => {
  const files = Array.from({ length: 100 }, (_, n) => [
    `s/${n % 10}/${n}`,
    `${n}`.repeat(n % 25 ? 1 : 1.1e6),
  ]);
  const { at, tree } = sandbox(Object.fromEntries(files));
  const child = run(
    at(),
    '-n 64',
    `
    leave(2);
    const options = { concurrency: 100 };
    await Promise.all([
      io.copyDirectoryParallel('s', 'copied', options),
      io.transformDirectoryParallel('s', 'streamed', (chunks) => chunks, { ...options, stream: true }),
      io.transformDirectoryParallel('s', 'whole', (bytes) => bytes, { ...options, fsync: true }),
      io.readFilesParallel(io.findFiles('s/**'), options).then((files) =>
        io.writeFilesParallel(files.map(({ path, content }) => ({ path: path.replace('/s/', '/written/'), content })), options)),
    ]);`,
  );
  expect([child.status, child.stderr]).toEqual([0, '']);
  for (const name of ['copied', 'streamed', 'whole', 'written']) expect(tree(name)).toEqual(tree('s'));
});

test.each([0, 1])('with only %i descriptors ever free, a copy ends on abort or gives up', (free) => {
  const { at, tree } = sandbox({ f: 'x' });
  const child = run(
    at(),
    '-n 64',
    `
    leave(${free});
    const copy = (options) => io.copyFilesParallel([{ from: 'f', to: 'g' }], options).catch((error) => stdout.write(error.name + error.code + ' '));
    await copy({ signal: AbortSignal.timeout(30) });
    const real = performance.now.bind(performance);
    performance.now = () => real() * 40;
    await copy();`,
  );
  expect([child.stdout, tree()]).toEqual(['TimeoutError23 ErrorEMFILE ', { f: 'x' }]);
});

test('a write that the disk refuses names the path and leaves the old file', () => {
  const { at, tree } = sandbox({ f: 'old' });
  const child = run(
    at(),
    '-f 8',
    `await io.writeFilesParallel([{ path: 'f', content: 'x'.repeat(1e5) }], { overwrite: true }).catch((error) => stdout.write(error.message));`,
  );
  expect([child.stdout, tree()]).toEqual(["EFBIG: file too large, write 'f'", { f: 'old' }]);
});

test('kill -9 in mid-write leaves the old file, or none', () => {
  const { at, tree } = sandbox({ old: 'old' });
  const child = run(
    at(),
    '-n 64',
    `
    let begun = 0;
    async function* content() {
      yield 'part';
      if (++begun === 2) process.kill(process.pid, 'SIGKILL');
      await new Promise(() => {});
    }
    await io.writeFilesParallel(['old', 'new'].map((path) => ({ path, content: content() })), { overwrite: true });`,
  );
  expect(child.signal).toBe('SIGKILL');
  const { old, ...rest } = tree();
  expect(old).toBe('old');
  expect(Object.entries(rest)).toEqual(Array(2).fill([expect.stringMatching(/^\.rivulet-.*\.tmp$/), 'part']));
});

test('an unreadable folder fails as one item, and the rest is copied', () => {
  const { at, tree } = sandbox({ 's/f': 'x', 's/locked/g': 'y' });
  chmodSync(at(), 0o777);
  chmodSync(at('s/locked'), 0);
  const child = run(
    at(),
    '-n 64',
    `
    if (process.getuid() === 0) process.setuid(65534); // root may read anything
    await io.copyDirectoryParallel('s', 't', { errorMode: 'collect' }).catch(({ errors }) => stdout.write(errors.map(({ code, path }) => code + path).join()));`,
  );
  chmodSync(at('s/locked'), 0o700);
  expect([child.stdout, tree('t')]).toEqual([`EACCES${at('s/locked')}`, { f: 'x' }]);
});

test.each([
  `readFilesParallel(io.findFiles('s/**'), options)`,
  `copyDirectoryParallel('s', 't', options)`,
  `deleteDirectoryParallel('s', options)`,
])('a stopped %s leaves no folder listing waiting for a descriptor', (call) => {
  const { at } = sandbox({ 's/a': 'x', 's/inner/b': 'y' });
  const child = run(
    at(),
    '-n 64',
    `
    const { observeRuns } = await import('@rivulet/core');
    const waiting = new Promise((resolve) => observeRuns(({ name }) => void (name === 'waitForFileDescriptor' && resolve())));
    const options = {
      async onStart({ stop }) {
        leave(0);
        await waiting;
        stop(new Error('stopped'));
      },
    };
    await io.${call}.catch(({ message }) => stdout.write(message));`,
  );
  expect([child.status, child.stdout, child.stderr]).toEqual([0, 'stopped', '']);
});
