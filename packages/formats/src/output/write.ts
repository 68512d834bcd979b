import { fileURLToPath } from 'node:url';
import type { Source } from '@rivulet/core';
import { argumentError, checkOptions, checkSource, onAbort, type Rules } from '@rivulet/core/internal';
import { writeAtomically } from '@rivulet/io/internal';
import { loadTables } from '../encodings.js';
import { appendWhole, inTurn } from './append.js';
import { canonicalEncoding, isUnicode, isWide, tryEncode } from './encoder.js';
import { describeExisting, type Ends, readEnds } from './existing.js';
import { Feed } from './feed.js';
import type { StartLayout } from './layout.js';
import { anOutput, type Output, type WriteOptions, type WriteResult } from './options.js';
import { fileSink, gzipped, isGzip, type Producer } from './sink.js';
import { toNodeStream, toWebStream } from './to-stream.js';
import { locate, Refusal } from './unwritable-error.js';

/** A private option: called before the source is read, if by then the file has all its descriptors. */
export const ON_OPEN: unique symbol = Symbol('onOpen');

function checkTogether({ append, overwrite, bom, encoding = 'utf8' }: WriteOptions): void {
  if (append && overwrite) throw argumentError(TypeError, 'append and overwrite cannot both be true');
  if (bom && !isUnicode(canonicalEncoding(encoding))) {
    throw argumentError(TypeError, `bom needs a Unicode encoding; received ${JSON.stringify(encoding)}`);
  }
}

/** What every writer does, whatever its format. */
export async function write<T>(
  output: Output,
  source: Source<T>,
  options: WriteOptions & { [ON_OPEN]?: () => void },
  rules: Rules,
  start: StartLayout<T>,
): Promise<WriteResult> {
  anOutput(output, 'output');
  checkSource(source);
  checkOptions(options, rules);
  checkTogether(options);
  const target = output instanceof URL ? fileURLToPath(output) : output;
  const file = typeof target === 'string' ? target : undefined;
  if (file === undefined && options.append) {
    throw argumentError(TypeError, 'append needs a path. To add CSV rows to a stream, give header: false');
  }
  const { overwrite, fsync, signal: given, [ON_OPEN]: onOpen } = options;
  const feed = new Feed(source, file);
  const stop = new AbortController();
  const { signal } = stop;
  const forget = given && onAbort(given, () => stop.abort(given.reason));
  let bytes = 0;

  const prepare = (ends?: Ends): { produce: Producer; ending: Uint8Array } => {
    const asked = options.encoding && canonicalEncoding(options.encoding);
    const existing = ends?.size ? describeExisting(ends, asked) : undefined;
    const encoding = existing?.encoding ?? asked ?? 'utf8';
    const mark = !existing && ((options.bom ?? isWide(encoding)) || 'if-needed');
    const lineEnding = options.lineEnding ?? existing?.lineEnding ?? '\n';
    const layout = start({ lineEnding, existing: existing?.head ? existing : undefined });
    const compresses = file !== undefined && isGzip(file);
    if (compresses && layout.replaces) {
      throw new Refusal('a compressed JSON array cannot be appended to. Use JSON Lines');
    }
    const plain: Producer = (sink) => feed.pour(layout, { encoding, mark }, sink, signal);
    return {
      ending: tryEncode(layout.replaces ?? '', encoding) as Buffer,
      produce: (sink) =>
        (compresses ? gzipped(plain) : plain)((chunk) => {
          bytes += chunk.length;
          return sink(chunk);
        }),
    };
  };
  const create = async (path: string): Promise<void> => {
    await loadTables(options.encoding, signal);
    const { produce } = prepare();
    await writeAtomically(path, { overwrite, fsync, signal }, (handle) => {
      onOpen?.();
      return produce(fileSink(handle));
    });
  };
  const append = async (path: string): Promise<void> => {
    const ends = await readEnds(path, signal);
    if (!ends) return create(path);
    await loadTables(options.encoding, signal);
    const { produce, ending } = prepare(ends);
    return appendWhole(path, produce, { ending, fsync, signal, onOpen });
  };

  try {
    given?.throwIfAborted();
    if (typeof target === 'string') {
      await (options.append ? inTurn(target, signal, () => append(target)) : create(target));
    } else {
      // The wait is part of producing, so that the stream's errors are heard meanwhile.
      const produce: Producer = async (sink) => {
        await loadTables(options.encoding, signal);
        return prepare().produce(sink);
      };
      await ('getWriter' in target
        ? toWebStream(target, produce, stop)
        : toNodeStream(target, produce, stop));
    }
    return { rows: feed.rows, bytes };
  } catch (error) {
    throw locate(error, file);
  } finally {
    forget?.();
    await feed.close();
  }
}
