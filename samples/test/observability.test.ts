import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasPrometheus, promtool, startPrometheus } from '../../packages/tooling/src/servers/prometheus.js';

const JOB = fileURLToPath(new URL('../dist/observed-job.js', import.meta.url));
const sample = (name) => fileURLToPath(new URL(`../observability/${name}`, import.meta.url));

test('the job shows its progress, exports its spans and exits', async () => {
  const spans = [];
  const receiver = createServer(async (request, response) => {
    const { resourceSpans } = await json(request);
    spans.push(...resourceSpans.flatMap(({ scopeSpans }) => scopeSpans.flatMap((scope) => scope.spans)));
    response.end('{}');
  }).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  onTestFinished(() => void receiver.close());

  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${receiver.address().port}` };
  const args = [JOB, '--orders=100', '--port=0'];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { env });
  expect(stdout).toContain('Imported 99 orders; 1 failed.');
  expect(stderr).toContain('import-orders');
  expect(spans).toHaveLength(101);
});

describe.skipIf(!hasPrometheus())('with the real Prometheus', () => {
  test.each([
    ['the configuration and its rules are valid', ['check', 'config', sample('prometheus.yml')]],
    ['the alerts fire when they should, and only then', ['test', 'rules', sample('alerts.test.yml')]],
  ])('%s', (_, args) => {
    expect(promtool(args)).toEqual({ status: 0, output: expect.stringContaining('SUCCESS') });
  });

  test('every query of the dashboard, and every metric of the alerts, has data from the job', async () => {
    const job = spawn(process.execPath, [JOB, '--port=0'], { env: {}, stdio: ['ignore', 'pipe', 'ignore'] });
    onTestFinished(() => void job.kill());
    const [greeting] = await Promise.race([once(job.stdout, 'data'), once(job, 'exit')]);
    expect(String(greeting)).toContain('Watch at');
    const prometheus = await startPrometheus(/http\S+/.exec(greeting)[0]);
    onTestFinished(prometheus.close);

    const { panels, templating } = JSON.parse(readFileSync(sample('grafana/dashboard.json'), 'utf8'));
    // label_values is Grafana's own function.
    const [, metric, label] = /^label_values\((\w+), (\w+)\)$/.exec(templating.list[0].query);
    const runs = async () => (await prometheus.query(metric)).map(({ labels }) => labels[label]);
    await expect.poll(runs, { timeout: 30_000 }).toEqual(['import-orders']);

    const queries = panels.flatMap(({ targets }) => targets.map(({ expr }) => expr));
    const alertMetrics = readFileSync(sample('alerts.yml'), 'utf8').match(/rivulet_\w+/g);
    for (const query of [...queries, ...alertMetrics]) {
      const expression = query.replaceAll('$run', 'import-orders').replaceAll('$__rate_interval', '1m');
      const firstValue = async () => (await prometheus.query(expression))[0]?.value;
      await expect.poll(firstValue, { timeout: 10_000, message: query }).toBeGreaterThanOrEqual(0);
    }
  });
});
