import { fieldOf, isCallersFault } from '@rivulet/core/internal';
import { DownloadError } from './download-error.js';
import { type Edition, editionOf, isOfEdition, lengthOf, type Span, spanOf } from './edition.js';
import type { Reply } from './reply.js';
import type { Target } from './target.js';

export interface TransferSettings {
  /** The URL without its secrets. */
  label: string;
  sha256: string | undefined;
  resume: boolean;
  signal: AbortSignal;
  /** Rejects unless the status is 200, 203 or 206. */
  get(headers: Record<string, string>): Promise<Reply>;
  onBytes(bytes: number, totalBytes: number | null): void;
  onResume(offset: number): unknown;
}

/** One attempt to bring a target up to the whole of the current file. */
export class Transfer {
  readonly #target: Target;
  readonly #settings: TransferSettings;
  #hasResumed = false;

  constructor(target: Target, settings: TransferSettings) {
    this.#target = target;
    this.#settings = settings;
  }

  async run(): Promise<void> {
    const { edition, position } = this.#target;
    const canResume = this.#settings.resume && edition !== undefined && position > 0;
    if (canResume && (await this.#fetchRest(edition)) && (await this.#wrongDigest()) === undefined) return;
    await this.#fetchWhole(edition);
    const digest = await this.#wrongDigest();
    if (digest === undefined) return;
    const { label, sha256 } = this.#settings;
    throw new DownloadError(
      'RIVULET_DOWNLOAD_CHECKSUM',
      `The SHA-256 of ${label} is ${digest}; expected ${sha256}`,
    );
  }

  async #wrongDigest(): Promise<string | undefined> {
    const { sha256, signal } = this.#settings;
    const digest = sha256 && (await this.#target.sha256(signal));
    if (digest === sha256) return undefined;
    await this.#target.distrust();
    return digest;
  }

  async #fetchWhole(earlier: Edition | undefined): Promise<void> {
    const reply = await this.#settings.get({});
    try {
      const span = spanOf(reply);
      const isPart = span ? span.start > 0 || span.end < span.totalBytes : reply.status === 206;
      if (isPart) throw this.#wrongLength('a part of the file, when asked for the whole');
      const knownBytes = earlier && isOfEdition(reply, earlier) ? earlier.totalBytes : null;
      const totalBytes = span?.totalBytes ?? lengthOf(reply) ?? knownBytes;
      await this.#target.restart(editionOf(reply, totalBytes));
      this.#settings.onBytes(0, totalBytes);
      if (await this.#copy(reply, totalBytes, totalBytes)) return;
      await this.#target.distrust();
      throw this.#wrongLength(`more than the ${totalBytes} bytes that it announced`);
    } finally {
      reply.close();
    }
  }

  /** False if the server's answer cannot be joined to what the target has. */
  async #fetchRest(edition: Edition): Promise<boolean> {
    // A server may give less than was asked for. Each turn gains at least a byte.
    for (let { totalBytes } = edition; ; ) {
      const { position } = this.#target;
      const tail = await this.#target.tail();
      const start = position - tail.length;
      const range = { range: `bytes=${start}-`, 'if-range': edition.validator };
      const reply = await this.#settings.get(range).catch(unlessRefused);
      if (reply === undefined) return false;
      try {
        // Even a 200 is asked for again without the range: some servers send it with only the part.
        const span = reply.status === 206 && isOfEdition(reply, edition) ? spanOf(reply) : undefined;
        if (span?.start !== start || span.totalBytes !== (totalBytes ?? span.totalBytes)) return false;
        if (span.end < position || (span.end === position && position < span.totalBytes)) return false;
        if (!(await this.#join(reply, span, tail))) return false;
        if (span.end === span.totalBytes) return true;
        totalBytes = span.totalBytes;
      } finally {
        reply.close();
      }
    }
  }

  async #join(reply: Reply, { start, end, totalBytes }: Span, tail: Buffer): Promise<boolean> {
    if ((lengthOf(reply) ?? end - start) !== end - start) return false;
    let first = Buffer.alloc(0);
    while (first.length < tail.length) {
      const chunks = await reply.read();
      if (chunks === undefined) return false;
      first = Buffer.concat([first, ...chunks]);
    }
    if (!tail.equals(first.subarray(0, tail.length))) return false;
    if (!this.#hasResumed) await this.#settings.onResume(this.#target.position);
    this.#hasResumed = true;
    if (await this.#copy(reply, end, totalBytes, [first.subarray(tail.length)])) return true;
    await this.#target.distrust();
    return false;
  }

  /** False if the body runs past `end`. */
  async #copy(
    reply: Reply,
    end: number | null,
    totalBytes: number | null,
    first?: Buffer[],
  ): Promise<boolean> {
    const target = this.#target;
    for (let chunks = first ?? (await reply.read()); chunks !== undefined; chunks = await reply.read()) {
      const next = chunks.reduce((sum, chunk) => sum + chunk.length, target.position);
      if (next > (end ?? Infinity)) return false;
      await target.write(chunks, this.#settings.signal);
      this.#settings.onBytes(next, totalBytes);
    }
    if (target.position < (end ?? 0)) throw this.#wrongLength(`${target.position} of ${totalBytes} bytes`);
    return true;
  }

  #wrongLength(what: string): DownloadError {
    return new DownloadError('RIVULET_DOWNLOAD_LENGTH', `${this.#settings.label} sent ${what}`);
  }
}

/** 416 is the proper way to refuse a range, but not the only one in use. */
function unlessRefused(error: unknown): undefined {
  const status = fieldOf(error, 'status');
  if (typeof status === 'number' && (status < 400 || status === 501 || isCallersFault(error)))
    return undefined;
  throw error;
}
