export { findFiles } from './find/find-files.js';
export { copyFilesParallel, transformFilesParallel } from './operators/copy.js';
export { deleteDirectoryParallel, deleteFilesParallel } from './operators/delete.js';
export { copyDirectoryParallel, transformDirectoryParallel } from './operators/directory.js';
export { readFilesParallel, readFilesParallelStream } from './operators/read.js';
export { writeFilesParallel } from './operators/write.js';
export type {
  CopyDirectoryOptions,
  CopyFileResult,
  DeleteDirectoryOptions,
  DeleteFileResult,
  DirectoryEntry,
  FileBytesEvent,
  FileContent,
  FilePair,
  FileToWrite,
  FileTransform,
  FindFilesOptions,
  ReadFileResult,
  ReadFilesOptions,
  TextEncoding,
  TransformInputOptions,
  WriteFileResult,
  WriteFilesOptions,
} from './types.js';
