import { checkServerOptions, prepareServer } from './prepare.js';
import type { DiagnosticsServer, DiagnosticsServerOptions } from './types.js';

/**
 * Watches every run that starts from now on, and serves `/metrics`, `/health` and a live page at `/`, by
 * default on 127.0.0.1:9464. It does not keep the process alive.
 *
 * @example
 * ```ts
 * const { url } = await serveDiagnostics();
 * console.log(`Watch at ${url}`);
 * ```
 */
export async function serveDiagnostics(options: DiagnosticsServerOptions = {}): Promise<DiagnosticsServer> {
  checkServerOptions(options);
  // Before the first await, so that a caller who does not wait still has its runs seen.
  const { listen, close } = prepareServer(options);
  return { url: await listen(), close, [Symbol.asyncDispose]: close };
}
