import { createRequire } from 'node:module';
import { forEachParallel, selectParallelStream, settleParallel } from '@rivulet/core';
import { prometheusMetrics } from '@rivulet/diagnostics';
import { virtualClock } from '@rivulet/testing';
import { AggregatorRegistry, Counter, Registry } from 'prom-client';
import { describe, expect, onTestFinished, test } from 'vitest';

const require = createRequire(import.meta.url);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const run = (name, count = 1) => forEachParallel(Array(count).keys(), async () => {}, { name });
const COMPLETED = 'rivulet_items_completed_total{run="job"}';

function open(options?, create = prometheusMetrics) {
  const metrics = create(options);
  onTestFinished(metrics.close);
  return metrics;
}

function useClock() {
  const clock = virtualClock();
  onTestFinished(clock.close);
  return clock;
}

async function scrape(registry) {
  const lines = (await registry.metrics()).split('\n').filter((line) => /^\w/.test(line));
  return Object.fromEntries(lines.map((line) => line.split(/ (?=\S+$)/)).map(([key, n]) => [key, Number(n)]));
}

describe('values', () => {
  test('counts items, retries and timeouts of runs that end between scrapes, and times every attempt', async () => {
    const clock = useClock();
    const { registry } = open();
    const options = { name: 'job', timeoutMs: 2000, retry: 1 };
    await clock.run(settleParallel([10, 11, 5000], sleep, options));
    await clock.run(settleParallel([400], sleep, options));
    expect(await scrape(registry)).toMatchObject({
      'rivulet_items_started_total{run="job"}': 4,
      [COMPLETED]: 3,
      'rivulet_items_failed_total{run="job"}': 1,
      'rivulet_retries_total{run="job"}': 1,
      'rivulet_timeouts_total{run="job"}': 2,
      'rivulet_runs_ended_total{run="job",status="completed"}': 2,
      'rivulet_task_duration_seconds_bucket{run="job",le="0.005"}': 0,
      'rivulet_task_duration_seconds_bucket{run="job",le="0.01"}': 1,
      'rivulet_task_duration_seconds_bucket{run="job",le="0.025"}': 2,
      'rivulet_task_duration_seconds_bucket{run="job",le="1"}': 3,
      'rivulet_task_duration_seconds_bucket{run="job",le="+Inf"}': 5,
      'rivulet_task_duration_seconds_sum{run="job"}': 4.421,
      'rivulet_task_duration_seconds_count{run="job"}': 5,
    });
  });

  test('time at a rate limit is waiting, not task duration', async () => {
    const clock = useClock();
    const { registry } = open();
    const options = { name: 'job', rateLimit: { limit: 1, intervalMs: 600_000 } };
    await clock.run(forEachParallel([1, 1], sleep, options));
    expect(await scrape(registry)).toMatchObject({
      'rivulet_throttles_total{run="job"}': 1,
      'rivulet_wait_duration_seconds_bucket{run="job",le="300"}': 1,
      'rivulet_wait_duration_seconds_bucket{run="job",le="+Inf"}': 2,
      'rivulet_wait_duration_seconds_sum{run="job"}': expect.closeTo(600, 1),
      'rivulet_task_duration_seconds_sum{run="job"}': 0.002,
    });
  });

  test('gauges follow a live run, and an item that the breaker refuses has no duration', async () => {
    const clock = useClock();
    const { registry } = open();
    let during: unknown;
    const task = async (n) => {
      await sleep(n === 0 ? 1000 : 10);
      if (n > 0) throw new Error('down');
      during = await scrape(registry);
    };
    const options = { name: 'job', concurrency: 2, circuitBreaker: { failureThreshold: 1 } };
    await clock.run(settleParallel([0, 1, 2, 3], task, options));
    expect(during).toMatchObject({
      'rivulet_runs_active{run="job"}': 1,
      'rivulet_items_active{run="job"}': 1,
      'rivulet_concurrency_limit{run="job"}': 2,
      'rivulet_circuit_breaker_state{run="job"}': 2,
    });
    expect(await scrape(registry)).toMatchObject({
      'rivulet_runs_active{run="job"}': 0,
      'rivulet_items_active{run="job"}': 0,
      'rivulet_items_failed_total{run="job"}': 3,
      'rivulet_task_duration_seconds_count{run="job"}': 2,
    });
  });

  test('ended runs are counted by how they ended', async () => {
    const { registry } = open();
    await forEachParallel([1], () => Promise.reject(new Error('no')), { name: 'job' }).catch(() => {});
    for await (const _ of selectParallelStream(Array(5000).keys(), async (n) => n, { name: 'job' })) break;
    expect(await scrape(registry)).toMatchObject({
      'rivulet_runs_ended_total{run="job",status="completed"}': 0,
      'rivulet_runs_ended_total{run="job",status="failed"}': 1,
      'rivulet_runs_ended_total{run="job",status="closed"}': 1,
    });
  });

  test('names past the cap fold into one label, and lose no counts', async () => {
    const { registry } = open({ maxRunNames: 2 });
    for (const name of ['job', 'b', 'c', 'd', 'job']) await run(name);
    const values = await scrape(registry);
    const labels = new Set(Object.keys(values).map((key) => key.split('"')[1]));
    expect([...labels]).toEqual(['job', 'b', '(other)']);
    expect(values[COMPLETED]).toBe(2);
    expect(values['rivulet_task_duration_seconds_count{run="(other)"}']).toBe(2);
  });
});

describe('setting up', () => {
  test('ESM and CJS on one registry count once, until the last of them closes', async () => {
    const first = open();
    const { registry } = first;
    const second = open({ registry }, require('@rivulet/diagnostics').prometheusMetrics);
    await run('job', 2);
    first.close();
    first.close();
    await require('@rivulet/core').forEachParallel([1], async () => {}, { name: 'job' });
    expect((await scrape(registry))[COMPLETED]).toBe(3);
    await second[Symbol.asyncDispose]();
    expect(await scrape(registry)).toEqual({});
  });

  test('two registries each count every item once', async () => {
    const registries = [open().registry, open().registry];
    await run('job', 3);
    for (const registry of registries) expect((await scrape(registry))[COMPLETED]).toBe(3);
  });

  test('after registry.clear(), a new call starts afresh and outlives the old one', async () => {
    const old = open();
    await run('job', 5);
    old.registry.clear();
    const { registry } = open({ registry: old.registry });
    old.close();
    await run('job');
    expect((await scrape(registry))[COMPLETED]).toBe(1);
  });

  test('resetMetrics() starts counters and histograms again from 0', async () => {
    const { registry } = open();
    await run('job', 5);
    registry.resetMetrics();
    await run('job', 2);
    expect(await scrape(registry)).toMatchObject({
      [COMPLETED]: 2,
      'rivulet_task_duration_seconds_count{run="job"}': 2,
    });
  });

  test('an OpenMetrics registry with default labels gets the same names, and is left empty', async () => {
    const { registry, close } = open({ registry: new Registry(Registry.OPENMETRICS_CONTENT_TYPE) });
    registry.setDefaultLabels({ app: 'shop' });
    await run('job');
    expect((await scrape(registry))['rivulet_items_completed_total{run="job",app="shop"}']).toBe(1);
    close();
    expect(registry.getMetricsAsArray()).toEqual([]);
  });

  test("prom-client adds up the metrics of a cluster's workers", async () => {
    const { registry } = open();
    await run('job', 3);
    const workers = [await registry.getMetricsAsJSON(), await registry.getMetricsAsJSON()];
    expect(await scrape(AggregatorRegistry.aggregate(workers))).toMatchObject({
      [COMPLETED]: 6,
      'rivulet_task_duration_seconds_count{run="job"}': 6,
    });
  });

  test("a name that the user's own metric has is refused, and the registry is left as it was", () => {
    const registry = new Registry();
    const own = new Counter({ name: 'rivulet_retries_total', help: 'Mine.', registers: [registry] });
    expect(() => prometheusMetrics({ registry })).toThrow('already has a metric named rivulet_retries_total');
    expect(registry.getMetricsAsArray()).toEqual([own]);
  });

  test.each([
    [{ registry: {} }, 'registry must be a prom-client Registry'],
    [{ maxRunNames: 0 }, 'maxRunNames must be a whole number from 1'],
    [{ maxRunName: 5 }, 'maxRunNames'],
  ])('%j is refused', (options, message) => {
    expect(() => prometheusMetrics(options)).toThrow(message);
  });
});
