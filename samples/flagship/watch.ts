import { serveDiagnostics } from '@rivulet/diagnostics';
import type { CommandLine } from './command-line.js';
import type { Job } from './job.js';

interface Watcher {
  observers: NonNullable<Job['observers']>;
  close(): Promise<void>;
}

/** Serves the live page, and exports traces if asked to. */
export async function watch({ port, otlp }: CommandLine): Promise<Watcher & { pageUrl: string }> {
  const page = await serveDiagnostics({ port }).catch((error: unknown) => {
    if (port !== undefined) throw error;
    return serveDiagnostics({ port: 0 });
  });
  const traces = otlp === undefined ? undefined : await trace(otlp);
  return {
    pageUrl: page.url,
    observers: traces?.observers ?? [],
    async close() {
      await page.close();
      await traces?.close();
    },
  };
}

async function trace(collectorUrl: string): Promise<Watcher> {
  // Only when wanted, since the SDK is slow to load.
  const { OTLPTraceExporter } = await import('@opentelemetry/exporter-trace-otlp-http');
  const { resourceFromAttributes } = await import('@opentelemetry/resources');
  const { BatchSpanProcessor, NodeTracerProvider } = await import('@opentelemetry/sdk-trace-node');
  const { tracing } = await import('@rivulet/opentelemetry');

  const url = collectorUrl.replace(/(\/v1\/traces)?\/?$/, '/v1/traces');
  const provider = new NodeTracerProvider({
    resource: resourceFromAttributes({ 'service.name': 'flagship' }),
    spanProcessors: [new BatchSpanProcessor(new OTLPTraceExporter({ url, timeoutMillis: 3000 }))],
  });
  provider.register();
  return {
    observers: [tracing()],
    close: () => provider.shutdown().catch(() => console.error('The collector did not take the traces.')),
  };
}
