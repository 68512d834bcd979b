import { open, writeFile } from 'node:fs/promises';
import { fieldOf, isObject, warn } from '@rivulet/core/internal';
import { type Edition, isValidator } from './edition.js';

const FORMAT_VERSION = 1;
const LONGEST_RECORD_BYTES = 4096;

/** `source` is a digest of what was asked for. */
export function writeRecord(path: string, source: string, edition: Edition): Promise<void> {
  const text = JSON.stringify({ version: FORMAT_VERSION, source, ...edition });
  return writeFile(path, `${text}\n`, { flag: 'wx', mode: 0o600 });
}

/** Undefined for a record that is missing, torn, of another version, or of another source. */
export async function readRecord(path: string, source: string): Promise<Edition | undefined> {
  const record = await readJson(path).catch((error: unknown) => {
    // Running out of file descriptors says nothing against the record.
    if (/^E[MN]FILE$/.test(String(fieldOf(error, 'code')))) throw error;
  });
  if (!isObject(record)) return undefined;
  const { version } = record;
  if (typeof version === 'number' && version > FORMAT_VERSION)
    warn(
      `${JSON.stringify(path)} has format version ${version}, which this @rivulet/http cannot read, so the download starts again`,
    );
  if (version !== FORMAT_VERSION || record.source !== source) return undefined;
  const { resource, validator, totalBytes } = record;
  if (typeof resource !== 'string' || !isValidator(validator)) return undefined;
  return totalBytes === null || isSize(totalBytes) ? { resource, validator, totalBytes } : undefined;
}

function isSize(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

async function readJson(path: string): Promise<unknown> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(LONGEST_RECORD_BYTES));
    return JSON.parse(buffer.toString('utf8', 0, bytesRead));
  } finally {
    await file.close();
  }
}
