import { once } from 'node:events';
import { createServer } from 'node:http';
import { forEachParallel, settleParallel } from '@rivulet/core';
import { prometheusMetrics } from '@rivulet/diagnostics';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasPrometheus, promtool, startPrometheus } from '../../../tooling/src/servers/prometheus.js';

const KEPT_NAMES = [
  'a"} 1\nrivulet_forged 1',
  'back\\slash\\',
  'cr\rtab\t',
  '# EOF',
  '日本語 🌊',
  '__proto__',
];
const UNWRITABLE_NAMES = ['x\ud800', 'x\udc00', 'x\0'];

async function metricsWithOddNames() {
  const { registry, close } = prometheusMetrics();
  onTestFinished(close);
  for (const name of [...KEPT_NAMES, ...UNWRITABLE_NAMES, `${'n'.repeat(199)}🌊`]) {
    await forEachParallel([1], async () => {}, { name });
  }
  return registry;
}

describe.skipIf(!hasPrometheus())('with the real Prometheus', () => {
  test('promtool finds nothing wrong with the exposition', async () => {
    const registry = await metricsWithOddNames();
    const scrape = () => registry.metrics();
    const [{ value }] = await settleParallel([1], scrape, { concurrency: Infinity, circuitBreaker: {} });
    expect(value).toContain('rivulet_circuit_breaker_state{');
    expect(promtool(['check', 'metrics'], value)).toEqual({ status: 0, output: '' });
  });

  test('queries give exact counts during a job and after it, with names as they were written', async () => {
    const registry = await metricsWithOddNames();
    const server = createServer(async (_, response) => {
      response.setHeader('content-type', registry.contentType).end(await registry.metrics());
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close());
    const prometheus = await startPrometheus(`http://127.0.0.1:${server.address().port}`);
    onTestFinished(prometheus.close);
    const expectJob = (values) =>
      expect
        .poll(
          async () => {
            const series = await prometheus.query('{run="job",le="",status=""}');
            return Object.fromEntries(series.map(({ labels, value }) => [labels.__name__, value]));
          },
          { timeout: 40_000 },
        )
        .toMatchObject(values);

    const release = new AbortController();
    const released = once(release.signal, 'abort');
    const task = async (n) => {
      if (n >= 600) await released;
      if (n % 10 === 0) throw new Error('refused');
    };
    const job = settleParallel(Array(1000).keys(), task, { name: 'job', concurrency: 8 });
    await expectJob({
      rivulet_items_started_total: 608,
      rivulet_items_completed_total: 540,
      rivulet_items_failed_total: 60,
      rivulet_items_active: 8,
    });
    release.abort();
    await job;
    await expectJob({
      rivulet_items_started_total: 1000,
      rivulet_items_completed_total: 900,
      rivulet_items_failed_total: 100,
      rivulet_items_active: 0,
      rivulet_task_duration_seconds_count: 1000,
      rivulet_wait_duration_seconds_count: 1000,
    });

    const others = await prometheus.query('rivulet_items_completed_total{run!="job"}');
    expect(new Map(others.map(({ labels, value }) => [labels.run, value]))).toEqual(
      new Map([...KEPT_NAMES.map((name) => [name, 1]), ['x\uFFFD', 3], [`${'n'.repeat(199)}\uFFFD`, 1]]),
    );
    expect(await prometheus.query('rivulet_forged')).toEqual([]);
  }, 60_000);
});
