import type { Report, Settings } from '../../case.js';
import { measureInChild } from '../../measure/in-child.js';
import { figure, megabytes } from '../../report/format.js';
import { samePeakHeap } from '../../report/targets.js';
import type { ScaleProbe } from './scale.probe.js';

const PROBE = new URL('./scale.probe.js', import.meta.url);

export async function measure({ quick }: Settings): Promise<Report> {
  const sizes = quick ? { small: 1000, large: 10_000 } : { small: 1e6, large: 1e7 };
  const rows: string[][] = [];
  const verdicts: Report['verdicts'] = [];

  for (const remembers of [false, true]) {
    const name = remembers ? 'with a history' : 'no history';
    const peak = async (size: number): Promise<number> => {
      const bytes = await measureInChild<ScaleProbe, number>(PROBE, { size, remembers });
      rows.push([name, figure(size), megabytes(bytes)]);
      return bytes;
    };
    verdicts.push(samePeakHeap(name, await peak(sizes.small), await peak(sizes.large)));
  }
  return { tables: [{ columns: ['Queue', 'Jobs', 'Peak heap'], rows }], verdicts };
}
