import { Writable } from 'node:stream';
import { selectParallel, type Task } from '@rivulet/core';
import { hasMethod, invalid, type Rules } from '@rivulet/core/internal';
import { markClientRetried } from '../client/retried.js';
import type { ClientState } from '../client/state.js';
import { redactUrl } from '../errors.js';
import { aSha256, planDownloads, transferRules } from './plan.js';
import { StreamTarget } from './stream-target.js';
import type { DownloadToStreamOptions, DownloadToStreamResult } from './types.js';

export type AnyWritable = NodeJS.WritableStream | WritableStream<Uint8Array>;

const { errorMode: _errorMode, maxFailures: _maxFailures, ...singleRules } = transferRules;
const rules: Rules = { ...singleRules, sha256: aSha256 };

/**
 * Downloads one URL into a Node or web stream, at the stream's pace, and resumes after a dropped connection.
 * The stream is ended on success and destroyed on failure. Defaults: `retry` 3, `idleTimeoutMs` 30000.
 *
 * @example
 * ```ts
 * const { bytes } = await downloadToStream('https://example.com/dump.sql', process.stdout);
 * ```
 */
export function downloadToStream(
  url: string | URL,
  writable: AnyWritable,
  options?: DownloadToStreamOptions,
): Promise<DownloadToStreamResult> {
  return downloadInto(undefined, url, writable, options);
}

export async function downloadInto(
  client: ClientState | undefined,
  url: string | URL,
  writable: AnyWritable,
  options: DownloadToStreamOptions = {},
): Promise<DownloadToStreamResult> {
  // First, so that a wrong URL or option also closes it, and its own error cannot crash the process.
  const target = new StreamTarget(toNodeStream(writable), options?.resume !== false);
  try {
    const kind = { name: 'downloadToStream', rules, urlOf: (item: string | URL): unknown => item };
    const plan = planDownloads<string | URL, DownloadToStreamResult>(client, kind, options);
    target.label = redactUrl(plan.resolve(url));
    const task: Task<string | URL, DownloadToStreamResult> = async (item, context) => {
      const signal = AbortSignal.any([context.signal, target.broken]);
      await plan.transfer(item, { url, sha256: options.sha256 }, target, { index: context.index, signal });
      await target.commit(signal);
      return { url: String(url), bytes: target.position };
    };
    return (await selectParallel([url], task, plan.run))[0]!;
  } catch (error) {
    target.destroy(error);
    if (client) markClientRetried(client, options, error);
    throw error;
  }
}

function toNodeStream(writable: AnyWritable): Writable {
  if (hasMethod(writable, 'getWriter')) return Writable.fromWeb(writable as WritableStream);
  if (['write', 'end', 'on', 'destroy'].every((name) => hasMethod(writable, name)))
    return writable as Writable;
  throw invalid('writable', 'a Node Writable or a web WritableStream', writable);
}
