import { fork } from 'node:child_process';
import { once } from 'node:events';

const ENTRY = new URL('./child-entry.js', import.meta.url);

/** Calls a module's `measure(input)` in a new process, which has its own heap and compiled code. */
export async function measureInChild<Input, Output>(module: URL, input: Input): Promise<Output> {
  const child = fork(ENTRY, [module.href, JSON.stringify(input)], { execArgv: ['--expose-gc'] });
  let output: Output | undefined;
  child.once('message', (message) => {
    output = message as Output;
  });
  const [code, signal] = await once(child, 'close');
  if (code !== 0 || output === undefined) {
    throw new Error(`${module.pathname} failed (${signal ?? `exit code ${code}`}).`);
  }
  return output;
}
