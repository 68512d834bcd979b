/** Response headers by lower-case name. */
export type HeaderRecord = Readonly<Record<string, string | readonly string[] | undefined>>;

const HTTP_DATE = /^[a-z]{3,9}, \d{1,2}[ -][a-z]{3}[ -]\d{2,4} \d\d:\d\d:\d\d (?:GMT|UTC|[+-]\d{4})$/i;
const ASCTIME = /^[a-z]{3} [a-z]{3} [ \d]\d \d\d:\d\d:\d\d \d{4}$/i;
const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)$/i;

/** A header's text, with repeated lines joined as HTTP defines. */
export function headerText(headers: HeaderRecord, name: string): string | undefined {
  const value = headers[name];
  return typeof value === 'object' ? value.join(', ') : value;
}

/** A plain decimal from 0. `Number` alone would also take `''`, `0x10` and `1e9`. */
export function parseAmount(text: string | undefined): number | undefined {
  return text !== undefined && /^\s*\d{1,20}(?:\.\d+)?\s*$/.test(text) ? Number(text) : undefined;
}

/** Epoch milliseconds. The form is checked first, since `Date.parse` finds a date in text such as `soon 5`. */
export function parseDate(text: string | undefined = ''): number | undefined {
  const date = text.trim();
  let time = Number.NaN;
  if (HTTP_DATE.test(date) || RFC_3339.test(date)) time = Date.parse(date);
  else if (ASCTIME.test(date)) time = Date.parse(`${date} GMT`);
  return Number.isNaN(time) ? undefined : time;
}

/** The server's clock. `Date` drops the milliseconds, so ours is the better one while the two agree. */
export function serverNow(headers: HeaderRecord): number {
  const ours = Date.now();
  const theirs = parseDate(headerText(headers, 'date')) ?? ours;
  return ours >= theirs && ours < theirs + 1000 ? ours : theirs;
}
