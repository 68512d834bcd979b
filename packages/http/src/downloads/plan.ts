import { type RetryOptions, type RunOptions, type TaskContext, TimeoutError } from '@rivulet/core';
import {
  aBoolean,
  aFunction,
  aPositiveDuration,
  callSafely,
  fieldOf,
  onAbort,
  type Rule,
  type Rules,
  rule,
  runRules,
  warnOnce,
} from '@rivulet/core/internal';
import { type CallKind, planCall } from '../call.js';
import type { ClientState } from '../client/state.js';
import { redactUrl } from '../errors.js';
import { transportRules } from '../options.js';
import { prepare } from '../requests/prepare.js';
import { DownloadError, isOfDisk } from './download-error.js';
import { openReply } from './reply.js';
import type { Target } from './target.js';
import { Transfer } from './transfer.js';
import type { Download, TransferOptions } from './types.js';

export const aSha256: Rule = rule(
  '64 hex digits',
  (value) => typeof value === 'string' && /^[0-9a-f]{64}$/i.test(value),
);

export const transferRules: Rules = {
  ...runRules,
  ...transportRules,
  idleTimeoutMs: aPositiveDuration,
  resume: aBoolean,
  onBytes: aFunction,
  onResume: aFunction,
};

/** Of the file system's errors, those that pass by themselves. */
const PASSING: readonly unknown[] = ['EMFILE', 'ENFILE', 'EBUSY', 'EAGAIN'];

type Wanted = Omit<Download, 'path'>;

export interface DownloadPlan<T, R> {
  /** For core's operator. */
  run: RunOptions<T, R>;
  resolve(url: string | URL): URL;
  /** One attempt to fill the target. */
  transfer(
    item: T,
    wanted: Wanted,
    target: Target,
    context: Pick<TaskContext, 'index' | 'signal'>,
  ): Promise<void>;
}

/** What downloads to files and to streams have in common. Throws if an option is wrong. */
export function planDownloads<T, R>(
  client: ClientState | undefined,
  kind: Pick<CallKind<T>, 'name' | 'rules' | 'urlOf'>,
  options: RunOptions<T, R> & TransferOptions<T>,
): DownloadPlan<T, R> {
  const headers = { 'accept-encoding': 'identity' };
  const call = planCall<T, R>(client, { ...kind, headers, defaults: { timeoutGraceMs: 5000 } }, options);
  const { idleTimeoutMs = 30_000, resume = true, onBytes, onResume } = options;
  const isUsersTest = [options.retry, client?.options.retry].some((retry) => fieldOf(retry, 'isTransient'));
  const retry = call.run.retry as RetryOptions;
  const isTransient = (error: unknown): boolean => {
    if (error instanceof DownloadError) return error.code === 'RIVULET_DOWNLOAD_LENGTH';
    return isOfDisk(error) ? PASSING.includes(fieldOf(error, 'code')) : retry.isTransient!(error);
  };
  const reportBytes = warnOnce('onBytes');
  const reportResume = warnOnce('onResume');
  return {
    // A client's timeout is meant for its requests, and would cut a large file short.
    run: {
      ...call.run,
      timeoutMs: options.timeoutMs,
      retry: isUsersTest ? retry : { ...retry, isTransient },
    },
    resolve: (url) => call.urls.parse(url),
    async transfer(item, { url, headers, sha256 }, target, { index, signal }) {
      const request = await unlessAborted(prepare(call, { url, headers }), signal);
      const label = redactUrl(request.url);
      const idleError = (): Error =>
        Object.assign(new TimeoutError(idleTimeoutMs), {
          message: `GET ${label} was silent for idleTimeoutMs (${idleTimeoutMs})`,
        });
      const plain = { ...request.headers, range: undefined, 'if-range': undefined };
      await new Transfer(target, {
        label,
        sha256: sha256?.toLowerCase(),
        resume,
        signal,
        get: (range) =>
          openReply({ ...request, headers: { ...plain, ...range } }, call.route, {
            signal,
            idleTimeoutMs,
            idleError,
          }),
        onBytes(bytes, totalBytes) {
          if (onBytes)
            callSafely(
              reportBytes,
              onBytes,
              { item, index, bytes, totalBytes: totalBytes ?? undefined },
              undefined,
            );
        },
        onResume: (offset) =>
          onResume &&
          unlessAborted(callSafely(reportResume, onResume, { item, index, offset }, undefined), signal),
      }).run();
    },
  };
}

/** The user's own promises know nothing of the attempt's signal. */
function unlessAborted<T>(value: T | Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const unwatch = onAbort(signal, () => reject(signal.reason));
    if (signal.aborted) reject(signal.reason);
    Promise.resolve(value).then(resolve, reject).finally(unwatch);
  });
}
