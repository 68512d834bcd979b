import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { copyDirectoryParallel } from '@rivulet/io';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { range } from '../../workloads/sequence.js';

const nameOf = (n: number): string => join(`${Math.floor(n / 1000)}`, `${Math.floor(n / 100)}`, `${n}.txt`);
const contentOf = (n: number): string => `${n}`.padEnd(1024, '.');

export async function measure(settings: Settings): Promise<Report> {
  const count = settings.quick ? 200 : 20_000;
  const root = mkdtempSync(join(tmpdir(), 'rivulet-copy-tree-'));
  const from = join(root, 'source');
  let copies = 0;
  // Copies are removed only at the end, since ext4 is slow to make files just after many were deleted.
  const into = (copy: (to: string) => Promise<unknown>) => async (): Promise<string> => {
    const to = join(root, `${copies++}`);
    await copy(to);
    return to;
  };
  try {
    for (const n of range(count)) {
      const path = join(from, nameOf(n));
      if (n % 100 === 0) mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contentOf(n));
    }
    const entries = readdirSync(from, { recursive: true }).length;
    const timings = await race(settings, {
      inputs: [from],
      rounds: 2,
      contestants: {
        'cp -r': into((to) => promisify(execFile)('cp', ['-r', from, to])),
        copyDirectoryParallel: into((to) => copyDirectoryParallel(from, to)),
        'fs.promises.cp': into((to) => cp(from, to, { recursive: true })),
      },
      check: (to: string, _, name) => {
        const isRight = (n: number): boolean =>
          n % 97 > 0 || readFileSync(join(to, nameOf(n)), 'utf8') === contentOf(n);
        if (readdirSync(to, { recursive: true }).length !== entries || !range(count).every(isRight))
          throw new Error(`${name} made a wrong copy`);
      },
    });
    return {
      tables: [timingTable(timings, { baseline: 'cp -r', count, unit: 'file' })],
      verdicts: [targetsFor(timings, 'copyDirectoryParallel').aheadOf('fs.promises.cp')],
    };
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
