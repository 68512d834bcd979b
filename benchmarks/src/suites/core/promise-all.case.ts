import type { Report, Settings } from '../../case.js';
import { measureInChild } from '../../measure/in-child.js';
import { megabytes, times } from '../../report/format.js';
import type { HeapProbe, Operator } from './heap.probe.js';

const PROBE = new URL('./heap.probe.js', import.meta.url);
const BOUNDED: Operator[] = ['p-map', 'selectParallel', 'selectParallelStream', 'forEachParallel'];

export async function measure({ quick }: Settings): Promise<Report> {
  const size = quick ? 2000 : 100_000;
  const peakOf = (operator: Operator): Promise<number> =>
    measureInChild<HeapProbe, number>(PROBE, { operator, size, work: 'holding' });

  const unbounded = await peakOf('Promise.all');
  const rows = [['Promise.all', megabytes(unbounded), times(1)]];
  for (const operator of BOUNDED) {
    const bytes = await peakOf(operator);
    rows.push([operator, megabytes(bytes), times(unbounded / bytes)]);
  }
  const columns = ['Contestant', 'Peak heap', 'Promise.all needs'];
  return { tables: [{ columns, rows }], verdicts: [] };
}
