import assert from 'node:assert/strict';
import { selectParallel } from '@rivulet/core';
import { prometheusMetrics } from '@rivulet/diagnostics';
import type { Report, Settings } from '../../case.js';
import { measureInChild } from '../../measure/in-child.js';
import { race, type Timing } from '../../measure/race.js';
import { figure } from '../../report/format.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';
import { noOpWorkloads, type Workload } from '../../workloads/no-op.js';
import { checkOrdered } from '../../workloads/sequence.js';
import { concurrency } from '../core/concurrency.js';
import type { Probe } from './imported.probe.js';

const PROBE = new URL('./imported.probe.js', import.meta.url);
const MAX_ADDED_NS = 250;
const IMPORTS = {
  'core alone': [],
  'both packages imported': ['@rivulet/diagnostics', '@rivulet/opentelemetry'],
};
type Imports = keyof typeof IMPORTS;

export async function measure(settings: Settings): Promise<Report> {
  const size = settings.quick ? 500 : 25_000;
  const inputs = noOpWorkloads(size);
  const count = size * inputs.length;
  const timings = await race(settings, {
    inputs,
    rounds: 11,
    contestants: { 'metrics off': select, 'metrics on': selectWithMetrics },
    check: (results: number[]) => checkOrdered(results, size),
  });
  const addedNs = ((timings['metrics on'].ms - timings['metrics off'].ms) * 1e6) / count;
  const imported = await timeImports(settings, size);
  return {
    tables: [
      timingTable(timings, { baseline: 'metrics off', count }),
      timingTable(imported, { baseline: 'core alone', count }),
    ],
    verdicts: [
      {
        target: `prometheusMetrics: adds at most ${MAX_ADDED_NS} ns an item`,
        measured: `${figure(addedNs)} ns`,
        met: addedNs <= MAX_ADDED_NS,
      },
      // Two processes that run the same code differ by a few percent.
      targetsFor(imported, 'both packages imported').within(1.05, 'core alone'),
    ],
  };
}

function select({ items, task }: Workload): Promise<number[]> {
  return selectParallel(items, task, { concurrency });
}

async function selectWithMetrics(workload: Workload): Promise<number[]> {
  const { registry, close } = prometheusMetrics();
  const results = await select(workload);
  assert.match(await registry.metrics(), new RegExp(`task_duration_seconds_count\\S+ ${results.length}\\n`));
  close();
  return results;
}

/** An import cannot be undone, so each side gets processes of its own, in turns. */
async function timeImports(settings: Settings, size: number): Promise<Record<Imports, Timing>> {
  const best = {} as Record<Imports, Timing>;
  for (let round = 0; round < (settings.quick ? 1 : 5); round++) {
    for (const [name, packages] of Object.entries(IMPORTS) as [Imports, string[]][]) {
      const timing = await measureInChild<Probe, Timing>(PROBE, { settings, size, packages });
      if (round === 0 || timing.ms < best[name].ms) best[name] = timing;
    }
  }
  return best;
}
