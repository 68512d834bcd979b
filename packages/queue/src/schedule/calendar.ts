import { argumentError, describe, invalid, messageOf, type Rule } from '@rivulet/core/internal';
import { Cron } from 'croner';

/** The first time after a given one, both in milliseconds since 1970. */
export type Calendar = (after: number) => number | undefined;

export const aTimeZone: Rule = (value, name) => {
  const allowed = "an IANA time zone, such as 'Europe/Oslo'";
  if (typeof value !== 'string') throw invalid(name, allowed, value);
  try {
    new Intl.DateTimeFormat('en-US', { timeZone: value });
  } catch {
    throw invalid(name, allowed, value, RangeError);
  }
};

/** Croner is given no function, so it only computes times and sets no timer of its own. */
export function openCalendar(cron: string | Date, timeZone: string | undefined): Calendar {
  if (cron instanceof Date && !Number.isNaN(cron.getTime())) {
    const time = cron.getTime();
    return (after) => (time > after ? time : undefined);
  }
  const allowed = "a cron pattern, such as '0 3 * * *', or a valid Date";
  // Croner would read any text with a colon as a date, by the loose rules of Date.parse.
  if (typeof cron !== 'string' || cron.includes(':')) throw invalid('cron', allowed, cron);
  try {
    // By croner's default rule, '30 2,14 * * *' would lose a run to one clock change and gain one from the other.
    const times = new Cron(cron, { ...(timeZone && { timezone: timeZone }), fixedTimeRule: 'no-wildcard' });
    return (after) => times.nextRun(new Date(after))?.getTime();
  } catch (error) {
    const detail = messageOf(error).replace('CronPattern: ', '');
    throw argumentError(TypeError, `cron must be ${allowed}; received ${describe(cron)}: ${detail}`);
  }
}
