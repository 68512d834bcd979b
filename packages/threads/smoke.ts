import { selectParallel } from '@rivulet/core';
import { threadPool } from '@rivulet/threads';

export default async function smoke(): Promise<void> {
  const source = 'export default (n) => (n === 0 ? process.exit(1) : n * n)';
  const pool = threadPool<number, number>(`data:text/javascript,${encodeURIComponent(source)}`, {
    threads: 2,
  });
  const squares = await selectParallel([1, 0, 2, 3], pool.task, { errorMode: 'best-effort' });
  await pool.close();

  if (squares.join() !== '1,4,9') throw new Error(`Got ${squares.join()}`);
}
