import { isShortage, withDescriptors } from '@rivulet/io/internal';
import iconv from 'iconv-lite';

// iconv-lite opens its own files on first use, when a run may hold every descriptor. This loads all but the
// large tables of East Asian encodings, which are needed only when the caller names one.
iconv.getCodec('utf8');

/** The name as iconv-lite spells it. */
export function bareName(name: string): string {
  return name.toLowerCase().replace(/:\d{4}$|[^a-z0-9]/g, '');
}

export function isEncoding(name: unknown): boolean {
  if (typeof name !== 'string' || /^(hex|base64)$/.test(bareName(name))) return false;
  try {
    iconv.getCodec(name as iconv.Encoding);
    return true;
  } catch (error) {
    // Only a name that it knows has tables to open.
    return isShortage(error);
  }
}

/** False for an encoding whose tables could not be opened, for want of a descriptor. */
export function hasTables(name: string | undefined): boolean {
  return name === undefined || iconv.encodingExists(name);
}

/** Call it before opening a file, so that no descriptor is held during the wait. */
export async function loadTables(name: string | undefined, signal: AbortSignal): Promise<void> {
  if (!hasTables(name)) await withDescriptors(async () => iconv.getCodec(name as iconv.Encoding), signal);
}
