import { fork } from 'node:child_process';
import type { Usage } from './flatness.js';

const KEPT_OUTPUT = 4000;

export interface JobProcess {
  /** The exit code or signal, once it has ended. */
  readonly outcome: number | string | undefined;
  /** The end of what it printed. */
  readonly output: string;
  /** Collects its garbage and measures it. Gives undefined if it ends first. */
  measure(): Promise<Usage | undefined>;
  /** Sends SIGKILL, and waits until it is gone. */
  kill(): Promise<void>;
}

/** Starts a Node program with the probe in it. */
export function startJob(program: URL, args: string[]): JobProcess {
  const probe = new URL('probe.js', import.meta.url);
  const child = fork(program, args, {
    execArgv: ['--expose-gc', '--import', probe.href],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let outcome: number | string | undefined;
  let output = '';
  let answer: (usage?: Usage) => void = () => {};
  const keep = (text: unknown): void => {
    output = `${output}${text}`.slice(-KEPT_OUTPUT);
  };
  child.stdout?.on('data', keep);
  child.stderr?.on('data', keep);
  child.on('error', keep).on('message', (usage) => answer(usage as Usage));
  const ended = new Promise<void>((resolve) =>
    child.once('close', (code, signal) => {
      outcome = code ?? signal ?? 'unknown';
      answer();
      resolve();
    }),
  );
  return {
    get outcome() {
      return outcome;
    },
    get output() {
      return output;
    },
    measure: () =>
      new Promise((resolve) => {
        answer = resolve;
        child.send('measure', (error) => error && resolve(undefined));
      }),
    kill: () => {
      child.kill('SIGKILL');
      return ended;
    },
  };
}
