import type { RunOptions, Source, TaskContext } from '@rivulet/core';

/** How text is read when the file has no byte-order mark. A mark decides, and is left out of the text. */
export type TextEncoding = 'utf8' | 'utf-8' | 'utf16le' | 'utf-16le' | 'latin1';

/** Text, which is written as UTF-8; bytes; or a stream or iterable of either. */
export type FileContent = string | Uint8Array | Source<string | Uint8Array>;

/** A string if there is an encoding, and otherwise bytes. */
export type Decoded<E> = E extends TextEncoding ? string : Buffer;

export interface FileToWrite {
  path: string;
  content: FileContent;
}

export interface FilePair {
  from: string;
  to: string;
}

export interface DirectoryEntry extends FilePair {
  readonly kind: 'file' | 'directory' | 'symlink';
}

export interface ReadFileResult<Content = Buffer> {
  path: string;
  content: Content;
}

export interface WriteFileResult {
  path: string;
  bytes: number;
}

export interface CopyFileResult extends FilePair {
  /** How many were written. */
  bytes: number;
}

export interface DeleteFileResult {
  path: string;
  /** False if there was no such file. */
  deleted: boolean;
}

export interface FileBytesEvent<T> {
  item: T;
  index: number;
  /** Of the source so far, or, in `writeFilesParallel`, of the content. */
  bytes: number;
  totalBytes: number | undefined;
}

export interface ReadFilesOptions<E extends TextEncoding | undefined = undefined>
  extends RunOptions<string, ReadFileResult<Decoded<NoInfer<E>>>> {
  /** Gives strings. Default: bytes. */
  encoding?: E;
}

/** Here `timeoutGraceMs` defaults to 5000. */
export interface WriteFilesOptions<T = FileToWrite, R = WriteFileResult> extends RunOptions<T, R> {
  /** Replace a file that exists, keeping its mode. Default false: it is an `EEXIST` error. */
  overwrite?: boolean | undefined;
  /** Flush each file and its folder to the disk, so that it survives a power cut. Default false. */
  fsync?: boolean | undefined;
  /** After each chunk of each file. Not awaited. */
  onBytes?: ((event: FileBytesEvent<T>) => unknown) | undefined;
}

export interface TransformInputOptions<E, S> {
  /** Gives the transform strings. Default: bytes. */
  encoding?: E;
  /** Gives the transform an async iterable of chunks rather than the whole file. Default false. */
  stream?: S;
}

export type FileTransform<T = FilePair, E = undefined, S = false> = (
  content: S extends true ? AsyncIterable<Decoded<E>> : Decoded<E>,
  file: T,
  context: TaskContext,
) => FileContent | PromiseLike<FileContent>;

export interface DirectoryFilterOptions {
  /** Globs, relative to the directory, for what to take. Default: everything. */
  patterns?: string | readonly string[] | undefined;
  /** Globs for what to leave out. A folder that matches is not entered. */
  ignore?: string | readonly string[] | undefined;
}

export interface CopyDirectoryOptions
  extends WriteFilesOptions<DirectoryEntry, CopyFileResult>,
    DirectoryFilterOptions {}

export interface DeleteDirectoryOptions
  extends RunOptions<string, DeleteFileResult>,
    DirectoryFilterOptions {}

export interface FindFilesOptions {
  /** What patterns are relative to. Default: the working directory. */
  cwd?: string | undefined;
  /** Globs for what to leave out. A folder that matches is not entered. */
  ignore?: string | readonly string[] | undefined;
  /** Let wildcards match names that start with a dot. Default false. */
  dot?: boolean | undefined;
  /** Follow symbolic links. Default true; if false, they are left out. */
  followSymlinks?: boolean | undefined;
  signal?: AbortSignal | undefined;
}
