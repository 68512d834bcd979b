import { fieldOf, markCallersFault } from '@rivulet/core/internal';

/** Codes that may pass by themselves, so that `retry` applies to them. */
const PASSING: readonly unknown[] = ['EMFILE', 'ENFILE', 'EBUSY', 'EAGAIN', 'EIO', 'ETIMEDOUT', 'ESTALE'];

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(fieldOf(error, 'code') as string);
}

/** A refusal of ours, shaped like a system error so that one test of `code` serves for both. */
export function fileError(code: string, path: string, reason: string): Error {
  const error = new Error(`${code}: ${reason}, '${path}'`);
  return markCallersFault(Object.assign(error, { name: 'FileError', code, path }));
}

export function existsError(path: string): Error {
  return fileError('EEXIST', path, 'file already exists (set overwrite: true to replace it)');
}

export function notAFileError(path: string, isDirectory: boolean): Error {
  return isDirectory
    ? fileError('EISDIR', path, 'a directory, not a file')
    : fileError('EINVAL', path, 'not a regular file');
}

/** Makes an error of the file system name `path`: those of a descriptor name none, and others name `temporary`. */
export function namePath(error: unknown, path: string, temporary?: string): unknown {
  if (typeof fieldOf(error, 'code') !== 'string' || hasCode(error, 'ABORT_ERR')) return error;
  const failure = error as NodeJS.ErrnoException & { dest?: string };
  if (failure.syscall === undefined && !failure.code?.startsWith('ERR_')) return error;
  const before = failure.message;
  if (failure.path === undefined) {
    failure.path = path;
    failure.message += ` '${path}'`;
  } else if (temporary !== undefined) {
    if (failure.path === temporary) failure.path = path;
    if (failure.dest === temporary) failure.dest = path;
    failure.message = before.replace(temporary, () => path);
  }
  if (failure.stack) failure.stack = failure.stack.replace(before, () => failure.message);
  return PASSING.includes(failure.code) ? error : markCallersFault(error);
}

/** For calls of the file system only: the user's own errors must pass untouched. */
export function naming<R>(path: string, call: Promise<R>, temporary?: string): Promise<R> {
  return call.catch((error: unknown) => {
    throw namePath(error, path, temporary);
  });
}
