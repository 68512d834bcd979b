import type { DateOrder } from './options.js';
import { Ambiguity, Misfit } from './refusals.js';

const MONTHS: string[] =
  'january february march april may june july august september october november december'.split(' ');
const TIME =
  /(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const IN_FIGURES = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DAY_FIRST =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?<month>[a-z]{3,})\.?,?[-/ ]?(?<year>\d{4}|\d\d)$/i;
const MONTH_FIRST = /^(?<month>[a-z]{3,})\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?,?[-/ ](?<year>\d{4}|\d\d)$/i;
const NOT_A_DATE: Misfit = new Misfit('is not a date, such as 2024-12-31, 31/12/2024 or 31 Dec 2024');

type Day = [year: string, month: number, day: number];

/** Never asks `Date.parse`, which guesses, and whose answer depends on the machine's time zone. */
export function dateReader(order: DateOrder | undefined): (text: string) => Date {
  const seen = new Set<DateOrder>();

  function orderOf(first: number, mark: string, second: number): DateOrder {
    if (first > 12 !== second > 12) return first > 12 ? 'dmy' : 'mdy';
    if (first === second || first > 12 || first === 0 || second === 0) return 'dmy';
    if (seen.size === 1) return [...seen][0]!;
    // No country writes the month first with dots.
    if (seen.size === 0 && mark === '.') return 'dmy';
    throw new Ambiguity("could have the day or the month first. Set dateOrder to 'dmy' or 'mdy'");
  }

  function inFigures([, first = '', mark = '', second, third = '']: RegExpExecArray): Day {
    const [a, b] = [Number(first), Number(second)];
    if (first.length === 4 || order === 'ymd') return [first, b, Number(third)];
    if (order === undefined && third.length < 4) {
      throw new Ambiguity(
        "has a short year, which could be first or last. Set dateOrder to 'dmy', 'mdy' or 'ymd'",
      );
    }
    const found = order ?? orderOf(a, mark, b);
    const day: Day = found === 'dmy' ? [third, b, a] : [third, a, b];
    if (day[2] > 12 && midnight(day) !== undefined) seen.add(found);
    return day;
  }

  return (cell) => {
    if (cell.length > 64) throw NOT_A_DATE;
    const text = cell.replace(/[\u00a0\u202f]/g, ' ');
    const time = text.includes(':') ? TIME.exec(text) : null;
    const date = time === null ? text : text.slice(0, time.index);
    const figures = IN_FIGURES.exec(date);
    const start = midnight(figures === null ? otherwiseSpelled(date) : inFigures(figures));
    if (start === undefined) throw NOT_A_DATE;
    return new Date(start + (time === null ? 0 : sinceMidnight(time)));
  };
}

function otherwiseSpelled(text: string): Day {
  const compact = COMPACT.exec(text);
  if (compact !== null) return [compact[1]!, Number(compact[2]), Number(compact[3])];
  const date = text.replace(WEEKDAY, '');
  const parts = (DAY_FIRST.exec(date) ?? MONTH_FIRST.exec(date))?.groups;
  if (parts === undefined) throw NOT_A_DATE;
  const name = parts.month!.toLowerCase();
  return [parts.year!, MONTHS.findIndex((month) => month.startsWith(name)) + 1, Number(parts.day)];
}

function midnight([digits, month, day]: Day): number | undefined {
  let year = Number(digits);
  // The rule of POSIX.
  if (digits.length === 2) year += year < 69 ? 2000 : 1900;
  const date = new Date(0);
  const time = date.setUTCFullYear(year, month - 1, day);
  return digits.length > 1 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? time
    : undefined;
}

function sinceMidnight(time: RegExpExecArray): number {
  const [, hours, minutes, seconds = 0, fraction = '', half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  let hour = Number(hours);
  if (hour > (half ? 12 : 23) || Number(zoneHours) > 23) throw NOT_A_DATE;
  if (Math.max(Number(minutes), Number(seconds), Number(zoneMinutes)) > 59) throw NOT_A_DATE;
  if (half) hour = (hour % 12) + (half.toLowerCase() === 'pm' ? 12 : 0);
  const zone = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1);
  const whole = (hour * 60 + Number(minutes) - zone) * 60 + Number(seconds);
  return whole * 1000 + Number(fraction.slice(0, 3).padEnd(3, '0'));
}
