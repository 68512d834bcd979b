import { createQueue, OverflowError } from '@rivulet/queue';

export default async function smoke(): Promise<void> {
  const started: number[] = [];
  const queue = createQueue(async (n: number) => started.push(n), {
    concurrency: 1,
    capacity: 1,
    whenFull: 'fail',
    lanes: ['high', 'low'],
  });
  queue.pause();
  await queue.enqueue(1);
  await queue.enqueue(2, { lane: 'high' });
  const refusal: unknown = await queue.run(3).catch((error: unknown) => error);
  await queue.close();

  if (!(refusal instanceof OverflowError)) throw new Error('A full lane took a job');
  if (started.join() !== '2,1') throw new Error(`Got ${started.join()}`);
}
