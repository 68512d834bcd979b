import { parseArgs } from 'node:util';
import { forEachParallel } from '@rivulet/core';
import { progressBar, serveDiagnostics } from '@rivulet/diagnostics';
import { instrument } from '@rivulet/opentelemetry';
import { simulatedService } from '@rivulet/testing';
import { exportTraces } from './export-traces.js';

const { values } = parseArgs({
  options: {
    orders: { type: 'string', default: '60000' },
    host: { type: 'string', default: '127.0.0.1' },
    port: { type: 'string', default: '9464' },
  },
});
const total = Number(values.orders);

const traces = process.env.OTEL_EXPORTER_OTLP_ENDPOINT ? exportTraces('order-importer') : undefined;
const instrumentation = instrument();
const diagnostics = await serveDiagnostics({ host: values.host, port: Number(values.port) });
console.log(`Watch at ${diagnostics.url}`);

const warehouse = simulatedService({ capacity: 8 });

async function importOrder(order: number, attempt: number, signal: AbortSignal): Promise<void> {
  await warehouse.call(order, { signal });
  if (order % 100 === 99) throw Object.assign(new Error('The order has no address.'), { status: 422 });
  if (order % 20 === 0 && attempt === 1) {
    throw Object.assign(new Error('The warehouse is busy.'), { status: 503 });
  }
}

const { completed, failed } = await forEachParallel(
  Array(total).keys(),
  (order, { attempt, signal }) => importOrder(order, attempt, signal),
  {
    name: 'import-orders',
    total,
    concurrency: 8,
    rateLimit: { tokensPerSecond: 100 },
    circuitBreaker: { whenOpen: 'wait' },
    retry: 2,
    timeoutMs: 2000,
    errorMode: 'best-effort',
    observers: [progressBar()],
  },
);
console.log(`Imported ${completed} orders; ${failed} failed.`);

instrumentation.close();
await diagnostics.close();
await traces?.shutdown();
