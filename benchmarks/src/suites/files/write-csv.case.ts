import { ok } from 'node:assert';
import { createWriteStream } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { writeCsv } from '@rivulet/formats';
import { stringify } from 'csv-stringify';
import { stringify as stringifySync } from 'csv-stringify/sync';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { orders } from './orders.js';

const SLICE_ROWS = 1000;

export async function measure(settings: Settings): Promise<Report> {
  const rows = [...orders(settings.quick ? 5000 : 500_000)];
  const expected = Buffer.from(stringifySync(rows, { header: true }));
  const dir = await mkdtemp(join(tmpdir(), 'rivulet-bench-'));
  function* slices(): Generator<string> {
    for (let at = 0; at < rows.length; at += SLICE_ROWS) {
      yield stringifySync(rows.slice(at, at + SLICE_ROWS), { header: at === 0 });
    }
  }
  try {
    const timings = await race(settings, {
      inputs: [join(dir, 'orders.csv')],
      rounds: 3,
      contestants: {
        writeCsv: async (path) => void (await writeCsv(path, rows)),
        'csv-stringify, stream': (path) =>
          pipeline(
            Readable.from(rows),
            stringify({ header: true }),
            createWriteStream(path, { highWaterMark: 1 << 20 }),
          ),
        'csv-stringify, sync in slices': (path) => writeFile(path, slices()),
      },
      check: async (_, path) => {
        ok(expected.equals(await readFile(path)), 'The file differs.');
        await rm(path);
      },
    });
    const targets = targetsFor(timings, 'writeCsv');
    return {
      tables: [timingTable(timings, { baseline: 'writeCsv', count: rows.length, unit: 'row' })],
      verdicts: [targets.aheadOf('csv-stringify, stream'), targets.aheadOf('csv-stringify, sync in slices')],
    };
  } finally {
    await rm(dir, { recursive: true });
  }
}
