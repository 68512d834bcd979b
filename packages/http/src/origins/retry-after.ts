import { type HeaderRecord, headerText, parseAmount, parseDate } from './server-time.js';

/** How long `Retry-After` asks us to wait. Garbage, 0 and a past date ask nothing, and leave it to the backoff. */
export function retryAfterMs(headers: HeaderRecord): number | undefined {
  const text = headerText(headers, 'retry-after');
  if (text === undefined) return undefined;
  // A proxy may have added a line of its own.
  const seconds = text.split(',').map(parseAmount);
  if (seconds.every((each) => each !== undefined))
    return seconds.reduce((a, b) => Math.max(a, b)) * 1000 || undefined;
  const date = parseDate(text);
  if (date === undefined) return undefined;
  const waitMs = date - (parseDate(headerText(headers, 'date')) ?? Date.now());
  return waitMs > 0 ? waitMs : undefined;
}
