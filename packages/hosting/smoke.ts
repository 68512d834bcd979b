import { createHost } from '@rivulet/hosting';

export default async function smoke(): Promise<void> {
  const seen: (number | string)[] = [];
  const { reason, exitCode } = await createHost({ exit: false, log: () => {}, diagnostics: { port: 0 } })
    .worker('numbers', [1, 2, 3], (n) => seen.push(n))
    .resource('pool', () => seen.push('closed'))
    .run();

  const got = `${seen.join()} ${reason} ${exitCode}`;
  if (got !== '1,2,3,closed finished 0') throw new Error(`Got ${got}`);
}
