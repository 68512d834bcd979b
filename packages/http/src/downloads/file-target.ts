import { createHash } from 'node:crypto';
import { type FileHandle, open, rm, stat } from 'node:fs/promises';
import type { Edition } from './edition.js';
import { checkVacant, publish } from './publish.js';
import { readRecord, writeRecord } from './record.js';
import { OVERLAP_BYTES, type Target } from './target.js';
import { ifMissing, Workspace } from './workspace.js';

const HASH_BUFFER_BYTES = 256 * 1024;

export interface FileSettings {
  path: string;
  /** A digest of what was asked for. */
  source: string;
  overwrite: boolean;
  resume: boolean;
  keepPartial: boolean;
}

/** A partial file, which takes the final path once it is whole. */
export class FileTarget implements Target {
  position = 0;
  edition: Edition | undefined;
  readonly #settings: FileSettings;
  #workspace!: Workspace;
  #file: FileHandle | undefined;
  /** The partial file is an earlier download's, and is still as that left it. */
  #isAsFound = false;
  #hasLooked = false;

  constructor(settings: FileSettings) {
    this.#settings = settings;
  }

  /** Starts an attempt from what is on the disk. */
  async open(): Promise<void> {
    const { path, source, overwrite, resume } = this.#settings;
    await checkVacant(path, overwrite);
    this.#workspace ??= await Workspace.beside(path);
    if (!this.#hasLooked) {
      this.#isAsFound = await this.#workspace.inherit(
        async (recordPath) => resume && (await readRecord(recordPath, source)) !== undefined,
      );
      this.#hasLooked = true;
    }
    const { dataPath, recordPath } = this.#workspace;
    const edition = await readRecord(recordPath, source);
    const size = edition ? await stat(dataPath).then(({ size }) => size, ifMissing(0)) : 0;
    const isUsable = size > 0 && size <= (edition?.totalBytes ?? Infinity);
    this.position = isUsable ? size : 0;
    this.edition = isUsable ? edition : undefined;
    if (isUsable) this.#file = await open(dataPath, 'r+');
  }

  async tail(): Promise<Buffer> {
    const tail = Buffer.alloc(Math.min(this.position, OVERLAP_BYTES));
    await this.#file!.read(tail, 0, tail.length, this.position - tail.length);
    return tail;
  }

  async restart(edition: Edition | undefined): Promise<void> {
    await this.close();
    this.#isAsFound = false;
    this.position = 0;
    this.edition = edition;
    await this.#workspace.empty();
    this.#file = await open(this.#workspace.dataPath, 'wx+');
    const { source, resume } = this.#settings;
    if (edition && resume) await writeRecord(this.#workspace.recordPath, source, edition);
  }

  async write(chunks: Buffer[]): Promise<void> {
    this.#isAsFound = false;
    const end = chunks.reduce((sum, chunk) => sum + chunk.length, this.position);
    // A disk that is filling up takes a part, and fails only on the next write.
    for (let rest = chunks; this.position < end; ) {
      const { bytesWritten } = await this.#file!.writev(rest, this.position);
      this.position += bytesWritten;
      if (this.position < end) rest = [Buffer.concat(rest).subarray(bytesWritten)];
    }
  }

  /** Read back from the disk, so that it covers what an earlier process wrote. */
  async sha256(signal: AbortSignal): Promise<string> {
    const hash = createHash('sha256');
    const buffer = Buffer.allocUnsafe(Math.min(HASH_BUFFER_BYTES, this.position + 1));
    for (let offset = 0; ; ) {
      signal.throwIfAborted();
      const { bytesRead } = await this.#file!.read(buffer, 0, buffer.length, offset);
      if (bytesRead === 0) return hash.digest('hex');
      hash.update(buffer.subarray(0, bytesRead));
      offset += bytesRead;
    }
  }

  async distrust(): Promise<void> {
    this.edition = undefined;
    await rm(this.#workspace.recordPath, { force: true });
  }

  async commit(signal: AbortSignal): Promise<void> {
    // Otherwise a power cut could leave the name without the bytes.
    await this.#file!.datasync();
    await this.close();
    signal.throwIfAborted();
    // After this the data is the user's file too, which no later download may open.
    await this.distrust();
    await publish(this.#workspace.dataPath, this.#settings.path, this.#settings.overwrite);
  }

  /** Ends an attempt. */
  async close(): Promise<void> {
    const file = this.#file;
    this.#file = undefined;
    await file?.close();
  }

  /** Ends the download, whatever became of it. */
  async tidy(): Promise<void> {
    const { keepPartial, resume } = this.#settings;
    const keep = resume && this.edition !== undefined && (keepPartial || this.#isAsFound);
    await (keep ? this.#workspace?.release() : this.#workspace?.remove());
  }
}
