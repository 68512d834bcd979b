import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createHost, loadOptions, type OptionSet } from '@rivulet/hosting';

async function configured(): Promise<OptionSet<number>> {
  const directory = await mkdtemp(join(tmpdir(), 'rivulet-smoke-'));
  try {
    const file = join(directory, 'rivulet.yaml');
    await writeFile(file, 'numbers:\n  timeoutMs: 30s\n');
    return (await loadOptions({ file, env: { RIVULET_NUMBERS__CONCURRENCY: '2' } })).get('numbers');
  } finally {
    await rm(directory, { recursive: true });
  }
}

export default async function smoke(): Promise<void> {
  const options = await configured();
  const seen: (number | string)[] = [];
  const { reason, exitCode } = await createHost({ exit: false, log: () => {}, diagnostics: { port: 0 } })
    .worker('numbers', [1, 2, 3], (n) => seen.push(n), options)
    .resource('pool', () => seen.push('closed'))
    .run();

  const got = `${seen.join()} ${reason} ${exitCode} ${options.timeoutMs} ${options.concurrency}`;
  if (got !== '1,2,3,closed finished 0 30000 2') throw new Error(`Got ${got}`);
}
