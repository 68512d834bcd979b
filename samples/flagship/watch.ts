import { serveDiagnostics } from '@rivulet/diagnostics';
import type { CommandLine } from './command-line.js';

export interface Watch {
  pageUrl: string;
  close(): Promise<void>;
}

/** Serves the live page, and exports traces if asked to. */
export async function watch({ port, otlp }: CommandLine): Promise<Watch> {
  const page = await serveDiagnostics({ port }).catch((error: unknown) => {
    if (port !== undefined) throw error;
    return serveDiagnostics({ port: 0 });
  });
  const stopTracing = otlp === undefined ? undefined : await trace(otlp);
  return {
    pageUrl: page.url,
    async close() {
      await page.close();
      await stopTracing?.();
    },
  };
}

async function trace(collectorUrl: string): Promise<() => Promise<void>> {
  // Loaded only when wanted, since the SDK is slow to load.
  const { exportTraces } = await import('../observability/export-traces.js');
  const { instrument } = await import('@rivulet/opentelemetry');
  process.env.OTEL_EXPORTER_OTLP_ENDPOINT = collectorUrl.replace(/\/v1\/traces\/?$/, '');
  const provider = exportTraces('flagship');
  const instrumentation = instrument();
  return async () => {
    instrumentation.close();
    await provider.shutdown().catch(() => console.error('The collector at --otlp did not take the traces.'));
  };
}
