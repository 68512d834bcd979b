import { type DeadLetter, pipeline } from '@rivulet/pipeline';

export default async function smoke(): Promise<void> {
  const letters: DeadLetter[] = [];
  const batches: number[][] = await pipeline(['1', '{', '2', '3'], {
    onDeadLetter: (letter) => letters.push(letter),
  })
    .select(async (text): Promise<number> => JSON.parse(text), { name: 'parse' })
    .where((n) => n !== 2)
    .selectMany((n) => [n, n * 10])
    .batch(3)
    .toArray();

  const got = `${JSON.stringify(batches)} without ${letters.map(({ item, stage }) => `${item} at ${stage}`)}`;
  if (got !== '[[1,10,3],[30]] without { at parse') throw new Error(`Got ${got}`);
}
