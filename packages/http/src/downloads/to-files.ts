import { resolve } from 'node:path';
import { type Source, selectParallel, type Task } from '@rivulet/core';
import { aBoolean, checkOptions, checkSource, type Rules, rule } from '@rivulet/core/internal';
import { markClientRetried } from '../client/retried.js';
import type { ClientState } from '../client/state.js';
import { checkHeaders } from '../transport/headers.js';
import { digestOf } from './edition.js';
import { FileJob } from './file-job.js';
import { FileTarget } from './file-target.js';
import { aSha256, planDownloads, transferRules } from './plan.js';
import type { Download, DownloadOptions, DownloadResult } from './types.js';

const rules: Rules = { ...transferRules, overwrite: aBoolean, keepPartial: aBoolean };
const anything = (): void => {};
const itemRules: Rules = {
  url: anything,
  meta: anything,
  path: rule('the path of a file', (value) => typeof value === 'string' && /^[^\0]*[^\0/]$/.test(value)),
  sha256: aSha256,
  headers: checkHeaders,
};

/**
 * Downloads each URL to its path, in constant memory. It resumes after a dropped connection or a killed process,
 * and the path only ever holds a whole file. Defaults: `retry` 3, `idleTimeoutMs` 30000, `overwrite` false.
 *
 * @example
 * ```ts
 * await downloadParallel(urls.map((url, index) => ({ url, path: `files/${index}.zip` })), { concurrency: 4 });
 * ```
 */
export function downloadParallel<T extends Download>(
  downloads: Source<T>,
  options?: NoInfer<DownloadOptions<T>>,
): Promise<DownloadResult[]> {
  return downloadFiles(undefined, downloads, options);
}

export async function downloadFiles<T extends Download>(
  client: ClientState | undefined,
  downloads: Source<T>,
  options: DownloadOptions<T> = {},
): Promise<DownloadResult[]> {
  checkSource(downloads, 'downloads');
  const plan = planDownloads<T, DownloadResult>(client, { name: 'downloadParallel', rules, urlOf }, options);
  const { overwrite = false, resume = true, keepPartial = false } = options;
  const jobs = new Map<number, FileJob>();
  const end = async (index: number): Promise<void> => {
    await jobs.get(index)?.end();
    jobs.delete(index);
  };
  const task: Task<T, DownloadResult> = async (item, context) => {
    const { index, signal } = context;
    let job = jobs.get(index);
    if (job === undefined) {
      const { origin, pathname, search } = plan.resolve(item.url);
      const source = item.sha256?.toLowerCase() ?? digestOf(origin + pathname + search);
      job = new FileJob(new FileTarget({ path: resolve(item.path), source, overwrite, resume, keepPartial }));
      jobs.set(index, job);
    }
    const bytes = await job.attempt((target) => plan.transfer(item, item, target, context), signal);
    return { url: String(item.url), path: item.path, bytes };
  };
  const { onComplete, onError } = plan.run;
  try {
    return await selectParallel(downloads, task, {
      ...plan.run,
      // Only core knows which attempt was the last.
      onComplete: (event) => end(event.index).then(() => onComplete?.(event)),
      onError: (event) => end(event.index).then(() => onError?.(event)),
    });
  } catch (error) {
    if (client) markClientRetried(client, options, error);
    throw error;
  } finally {
    await Promise.all([...jobs.keys()].map(end));
  }
}

function urlOf(download: Download): unknown {
  checkOptions(download, itemRules, 'download', ['url', 'path']);
  return download.url;
}
