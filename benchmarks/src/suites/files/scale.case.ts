import { strictEqual } from 'node:assert';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Report, Settings } from '../../case.js';
import { measureInChild } from '../../measure/in-child.js';
import { race } from '../../measure/race.js';
import { figure, megabytes } from '../../report/format.js';
import { samePeakHeap, tenfoldTime } from '../../report/targets.js';
import type { ScaleProbe } from './scale.probe.js';
import { type FormatName, formats, writeAndRead } from './streamed-formats.js';

const PROBE = new URL('./scale.probe.js', import.meta.url);

export async function measure(settings: Settings): Promise<Report> {
  const dir = await mkdtemp(join(tmpdir(), 'rivulet-bench-'));
  const path = join(dir, 'orders');
  const rows: string[][] = [];
  const verdicts: Report['verdicts'] = [];
  try {
    for (const format of Object.keys(formats) as FormatName[]) {
      const small = settings.quick ? 20 : formats[format].rows;
      const sizes = { small, large: small * 10 };
      const timings = await race(settings, {
        inputs: [format],
        rounds: 1,
        contestants: {
          small: () => writeAndRead(format, path, sizes.small),
          large: () => writeAndRead(format, path, sizes.large),
        },
        check: (count, _, name) => {
          strictEqual(count, sizes[name]);
          return rm(path);
        },
      });
      const peaks = { small: 0, large: 0 };
      for (const name of ['small', 'large'] as const) {
        peaks[name] = await measureInChild<ScaleProbe, number>(PROBE, { format, path, rows: sizes[name] });
        rows.push([format, figure(sizes[name]), `${figure(timings[name].ms)} ms`, megabytes(peaks[name])]);
      }
      verdicts.push(
        samePeakHeap(format, peaks.small, peaks.large),
        tenfoldTime(format, timings.small.ms, timings.large.ms),
      );
    }
  } finally {
    await rm(dir, { recursive: true });
  }
  return { tables: [{ columns: ['Format', 'Rows', 'Time', 'Peak heap'], rows }], verdicts };
}
