const DAY_MS = 86_400_000;
const YEAR_10000_MS = Date.UTC(10_000, 0);
const [ZERO, DASH, T, COLON, POINT, Z] = [48, 45, 84, 58, 46, 90];

const digit = (number: number, unit: number): number => ZERO + (((number / unit) | 0) % 10);

/** The same as `toISOString()`, which is slow enough to take a third of a load. */
export function isoText(date: Date): string {
  const time = date.getTime();
  if (!(time >= 0 && time < YEAR_10000_MS)) return date.toISOString();
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + 1;
  const day = date.getUTCDate();
  const ms = (time - Math.floor(time / DAY_MS) * DAY_MS) | 0;
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;
  // biome-ignore format: one line for each part
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH,
    digit(day, 10), digit(day, 1), T,
    digit(hour, 10), digit(hour, 1), COLON,
    digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), POINT,
    digit(ms, 100), digit(ms, 10), digit(ms, 1), Z,
  );
}
