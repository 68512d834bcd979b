import { spawn } from 'node:child_process';
import { once } from 'node:events';

const IMPORTS = `import { forEachParallel, observeRuns } from '@rivulet/core';
import { createDiagnostics, progressBar } from '@rivulet/diagnostics';
import { setTimeout as sleep } from 'node:timers/promises';`;

/** Runs a user's program in a process of its own. util-linux's `script` gives it a pseudo-terminal. */
export function start(code: string, terminal?: { columns: number }) {
  const PROGRAM = `${IMPORTS}\n${code}`;
  const options = {
    cwd: import.meta.dirname,
    env: { ...process.env, TERM: 'xterm', SHELL: '/bin/sh', NODE: process.execPath, PROGRAM },
  };
  const command = `stty cols ${terminal?.columns} rows 24; "$NODE" --input-type=module -e "$PROGRAM"`;
  const child = terminal
    ? spawn('script', ['-qec', command, '/dev/null'], options)
    : spawn(process.execPath, ['--input-type=module', '-e', PROGRAM], options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  return { child, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}
