import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { type LogFileOptions, pathOf } from './options.js';
import type { LogRecord, OnDrop, Sink } from './record.js';
import { roomIn, rotate } from './rotate.js';

const MAX_BACKLOG_BYTES = 1024 * 1024;
// Without O_NONBLOCK, a named pipe that nobody reads would take one of Node's four I/O threads for good.
const FLAGS = constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | (constants.O_NONBLOCK ?? 0);
const NEWLINE = Buffer.from('\n');

/** Opens the file anew for each batch, so it recovers once the disk has room or the directory is back. */
export class FileSink implements Sink {
  readonly #path: string;
  readonly #maxBytes: number;
  readonly #maxFiles: number;
  readonly #format: (record: LogRecord) => string;
  readonly #onDrop: OnDrop;
  readonly #backlog: Buffer[] = [];
  #backlogBytes = 0;
  #writing: Promise<void> | undefined;
  /** Whether a write stopped within a line, which the next must not continue. */
  #torn = false;

  constructor(file: string | LogFileOptions, format: (record: LogRecord) => string, onDrop: OnDrop) {
    const limits: Partial<LogFileOptions> = typeof file === 'string' ? {} : file;
    this.#path = pathOf(file);
    this.#maxBytes = limits.maxBytes ?? 10 * 1024 * 1024;
    this.#maxFiles = limits.maxFiles ?? 5;
    this.#format = format;
    this.#onDrop = onDrop;
  }

  write(record: LogRecord): void {
    if (this.#backlogBytes >= MAX_BACKLOG_BYTES) {
      this.#onDrop(1, 'the file is too slow');
      return;
    }
    const line = Buffer.from(this.#format(record));
    this.#backlog.push(line);
    this.#backlogBytes += line.length;
    this.#writing ??= this.#drain();
  }

  async flush(): Promise<void> {
    await this.#writing;
  }

  flushSync(): void {
    if (this.#backlog.length === 0) return;
    const lines = this.#take(Infinity);
    try {
      const descriptor = openSync(this.#path, FLAGS);
      writeSync(descriptor, this.#join(lines));
      closeSync(descriptor);
    } catch (error) {
      this.#onDrop(lines.length, error);
    }
  }

  async #drain(): Promise<void> {
    while (this.#backlog.length > 0) {
      try {
        let room = await roomIn(this.#path, this.#maxBytes);
        if (room < this.#maxBytes && room < (this.#backlog[0]?.length ?? 0)) {
          await rotate(this.#path, this.#maxFiles);
          room = this.#maxBytes;
        }
        await this.#append(room);
      } catch (error) {
        this.#onDrop(this.#take(Infinity).length, error);
      }
    }
    this.#writing = undefined;
  }

  async #append(room: number): Promise<void> {
    const file = await open(this.#path, FLAGS);
    // Taken only now, so that flushSync still finds them if the process dies while the file is being opened.
    const lines = this.#take(room);
    const bytes = this.#join(lines);
    let written = 0;
    try {
      while (written < bytes.length) written += (await file.write(bytes, written)).bytesWritten;
    } catch (error) {
      let missing = bytes.length - written;
      let lost = 0;
      while (missing > 0 && lost < lines.length) missing -= lines.at(-++lost)?.length ?? 0;
      this.#onDrop(lost, error);
    }
    if (written > 0) this.#torn = bytes[written - 1] !== NEWLINE[0];
    await file.close();
  }

  #join(lines: Buffer[]): Buffer {
    return Buffer.concat(this.#torn ? [NEWLINE, ...lines] : lines);
  }

  /** The lines that fit, and at least one. */
  #take(room: number): Buffer[] {
    let bytes = 0;
    let taken = 0;
    for (const line of this.#backlog) {
      if (taken > 0 && bytes + line.length > room) break;
      bytes += line.length;
      taken++;
    }
    this.#backlogBytes -= bytes;
    return this.#backlog.splice(0, taken);
  }
}
