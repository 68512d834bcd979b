import type { Writable } from 'node:stream';
import type { PgClient } from './driver.js';

interface Wire {
  readonly stream: Writable;
  query(sql: string): void;
  endCopyFrom(): void;
  sendCopyFail(reason: string): void;
}

/**
 * Runs statements of which one is a COPY FROM STDIN, and gives the last row count.
 * A chunk has left this process before the next is asked for.
 */
export function copy(
  client: PgClient,
  sql: string,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<number> {
  return new Promise((resolve, reject) => {
    let count = 0;
    let failed = false;
    let sourceFailure: { error: unknown } | undefined;

    async function send(wire: Wire): Promise<void> {
      try {
        for await (const chunk of chunks) {
          if (failed) return;
          const header = Buffer.from([0x64, 0, 0, 0, 0]);
          header.writeInt32BE(chunk.length + 4, 1);
          // Waiting for the socket is what lets a slow server slow the source.
          const broken = await new Promise((written) => {
            wire.stream.cork();
            wire.stream.write(header);
            wire.stream.write(chunk, written);
            wire.stream.uncork();
          });
          // pg reports it, through handleError.
          if (broken) return;
        }
        if (!failed) wire.endCopyFrom();
      } catch (error) {
        sourceFailure = { error };
        if (!failed) wire.sendCopyFail('The source failed');
      }
    }

    const query = {
      // pg sets this to clear its query_timeout.
      callback: undefined as ((error?: unknown) => void) | undefined,
      submit: (wire: Wire): void => wire.query(sql),
      handleCopyInResponse: (wire: Wire): void => void send(wire),
      handleRowDescription(): void {},
      handleDataRow(): void {},
      handleCommandComplete({ text }: { text: string }): void {
        count = Number(/\d+$/.exec(text)?.[0] ?? count);
      },
      handleReadyForQuery(): void {
        query.callback?.();
        resolve(count);
      },
      handleError(error: unknown): void {
        failed = true;
        query.callback?.(error);
        reject(sourceFailure ? sourceFailure.error : error);
      },
    };
    void client.query(query);
  });
}
