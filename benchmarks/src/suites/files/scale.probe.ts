import { rm } from 'node:fs/promises';
import { peakHeap } from '../../measure/heap.js';
import { type FormatName, writeAndRead } from './streamed-formats.js';

export interface ScaleProbe {
  format: FormatName;
  path: string;
  rows: number;
}

/** The peak heap of writing a file and reading it back, in bytes. */
export async function measure({ format, path, rows }: ScaleProbe): Promise<number> {
  const peak = await peakHeap(rows * 2, (step) => writeAndRead(format, path, rows, step));
  await rm(path);
  return peak;
}
