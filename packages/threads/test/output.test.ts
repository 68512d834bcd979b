import { threadPool } from '@rivulet/threads';
import { expect, onTestFinished, test } from 'vitest';

test('an uncaught error while output drains is a crash, and not blamed on the result', async () => {
  const source = `import { Writable } from 'node:stream';
    Object.defineProperty(process, 'stdout', { value: new Writable({ write() {} }) });
    export default () => {
      process.stdout.write('slow');
      setTimeout(() => { throw new Error('stray'); }, 50);
    };`;
  const pool = threadPool(`data:text/javascript,${encodeURIComponent(source)}`);
  onTestFinished(() => pool.close());
  await expect(pool.task(1)).rejects.toMatchObject({ name: 'ThreadCrashError', cause: { message: 'stray' } });
});
