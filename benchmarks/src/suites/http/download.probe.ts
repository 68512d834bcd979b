import { type Download, downloadParallel } from '@rivulet/http';

export interface DownloadCost {
  ms: number;
  /** The peak resident size of the process, since buffers lie outside the heap. */
  peakBytes: number;
}

export async function measure(download: Download): Promise<DownloadCost> {
  const start = performance.now();
  await downloadParallel([download]);
  return { ms: performance.now() - start, peakBytes: process.resourceUsage().maxRSS * 1024 };
}
