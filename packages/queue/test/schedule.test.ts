import { execFile } from 'node:child_process';
import { getEventListeners } from 'node:events';
import { promisify } from 'node:util';
import { schedule } from '@rivulet/queue';
import { virtualClock } from '@rivulet/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const HOUR = 3_600_000;
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const untilAborted = (_, { signal }) =>
  new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)));

function clockAt(date = '2030-01-01T00:00:00Z') {
  const clock = virtualClock({ startDate: new Date(date) });
  onTestFinished(() => clock.close());
  return clock;
}

function recorded(cron, options = {}) {
  const times = [];
  const job = schedule(cron, () => times.push(new Date().toISOString().slice(5, 19)), options);
  return { times, job };
}

function shiftDate(byMs) {
  const real = Date.now;
  Date.now = () => real() + byMs;
}

describe('the times of a schedule', () => {
  it('follow the pattern in the given zone', async () => {
    const clock = clockAt();
    const { times, job } = recorded('0 9 * * *', { timeZone: 'Asia/Kathmandu' });
    expect(job.nextAt).toEqual(new Date('2030-01-01T03:15:00Z'));
    await clock.advance(28 * HOUR);
    expect(times).toEqual(['01-01T03:15:00', '01-02T03:15:00']);
  });

  it.each([
    ['a skipped time runs as the gap ends', '03-10', '30 2 * * *', ['07:00']],
    ['so does a list of times', '03-10', '30 2,4 * * *', ['07:00', '08:30']],
    ['a repeated time runs once', '11-03', '30 1 * * *', ['05:30']],
    ['so does a list of times', '11-03', '15,45 1 * * *', ['05:15', '05:45']],
    ['an hourly job keeps its pace in spring', '03-10', '30 * * * *', ['05:30', '06:30', '07:30', '08:30']],
    ['and in autumn', '11-03', '30 * * * *', ['05:30', '06:30', '07:30', '08:30']],
  ])('survive daylight saving: %s (%s)', async (_, day, cron, expected) => {
    const clock = clockAt(`2030-${day}T05:00:00Z`);
    const { times } = recorded(cron, { timeZone: 'America/New_York' });
    await clock.advance(4 * HOUR);
    expect(times).toEqual(expected.map((time) => `${day}T${time}:00`));
  });

  it('may be further off than a timer can count', async () => {
    const clock = clockAt();
    const { times, job } = recorded('0 0 0 1 1 * 2500', { timeZone: 'UTC' });
    await clock.advance(HOUR);
    expect([times, job.nextAt]).toEqual([[], new Date('2500-01-01T00:00:00Z')]);
    shiftDate(+job.nextAt - Date.now());
    await clock.advance(60_000);
    expect([times.length, job.nextAt, clock.pendingTimers]).toEqual([1, undefined, 0]);
  });

  it('may be one date, after which nothing is left behind', async () => {
    const clock = clockAt();
    const { signal } = new AbortController();
    const { times } = recorded(new Date('2030-01-01T00:10:00Z'), { signal });
    await clock.advance(HOUR);
    expect([times, clock.pendingTimers, getEventListeners(signal, 'abort')]).toEqual([
      ['01-01T00:10:00'],
      0,
      [],
    ]);
  });

  it('include the start when asked, once the call has returned', async () => {
    const clock = clockAt();
    const { times } = recorded('* * * * *', { runAtStart: true });
    expect(times).toEqual([]);
    await clock.advance(61_000);
    expect(times).toEqual(['01-01T00:00:00', '01-01T00:01:00']);
  });

  it.each([
    ['are made up once after a suspension', 10 * HOUR, 30_000, 2],
    ['do not repeat when the clock steps back', -60_000, 100_000, 1],
    ['go on after a wrong clock is corrected', -1000 * HOUR, 100_000, 2],
  ])('%s', async (_, shiftMs, thenMs, expected) => {
    const clock = clockAt();
    const { times } = recorded('* * * * *');
    await clock.advance(61_000);
    shiftDate(shiftMs);
    await clock.advance(thenMs);
    expect(times).toHaveLength(expected);
  });
});

describe('the runs of a schedule', () => {
  it.each([
    [undefined, [1, 4], [2, 3, 5]],
    [true, [1, 2, 3, 4, 5], []],
  ])('with overlap %s start at %j', async (overlap, expected, expectedSkips) => {
    const clock = clockAt();
    const [started, skipped] = [[], []];
    const onSkip = ({ scheduledAt }) => skipped.push(scheduledAt.getSeconds());
    schedule('* * * * * *', (at) => started.push(at.getSeconds()) && wait(2500), { overlap, onSkip });
    await clock.advance(5100);
    expect([started, skipped]).toEqual([expected, expectedSkips]);
  });

  it('do not overlap a timed-out action within its grace, nor wait for it for ever', async () => {
    const clock = clockAt();
    const started = [];
    const action = (at) => started.push(at.getSeconds()) && new Promise(() => {});
    const onError = vi.fn();
    schedule('* * * * * *', action, { timeoutMs: 500, onError });
    await clock.advance(7100);
    expect(started).toEqual([1, 7]);
    expect(onError.mock.calls[0][0].error.code).toBe('RIVULET_TIMEOUT');
  });

  it('are retried, reported to onError, and followed by the next', async () => {
    const clock = clockAt();
    const failures = [];
    schedule('* * * * *', (_, { attempt }) => Promise.reject(attempt), {
      retry: 2,
      onError: ({ error, scheduledAt }) => failures.push([error, scheduledAt.getUTCMinutes()]),
    });
    await clock.advance(150_000);
    expect(failures).toEqual([
      [3, 1],
      [3, 2],
    ]);
  });

  it.each([
    [undefined, 'Schedule "report" failed: no disk'],
    [() => Promise.reject(new Error('no log')), 'Schedule "report": onError threw: no log'],
  ])('turn an unhandled failure into a warning', async (onError, message) => {
    const clock = clockAt();
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warning.mockRestore());
    schedule('* * * * * *', () => Promise.reject(new Error('no disk')), { name: 'report', onError });
    await clock.advance(1500);
    expect(warning.mock.calls.map(([each]) => each.message)).toEqual([message]);
  });
});

describe('stopping a schedule', () => {
  it('by close waits for the running action and starts no other', async () => {
    const clock = clockAt();
    const ended = [];
    const job = schedule('* * * * * *', (_, { signal }) => wait(5000).then(() => ended.push(signal.aborted)));
    await clock.advance(1500);
    expect(job.active).toBe(1);
    await clock.run(job[Symbol.asyncDispose]());
    expect([ended, job.active, job.nextAt, clock.pendingTimers]).toEqual([[false], 0, undefined, 0]);
  });

  it.each(['abort', 'signal'])(
    'by %s aborts the action, even during close, and reports no failure',
    async (how) => {
      const clock = clockAt();
      const controller = new AbortController();
      const [action, onError] = [vi.fn(untilAborted), vi.fn()];
      const job = schedule('* * * * * *', action, { signal: controller.signal, onError });
      await clock.advance(1500);
      const closing = job.close();
      (how === 'abort' ? job : controller).abort('enough');
      await clock.run(closing);
      expect(action.mock.calls[0][1].signal.reason).toBe('enough');
      expect(onError).not.toHaveBeenCalled();
      expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    },
  );

  it('by abort gives up on a deaf action after stopGraceMs', async () => {
    const clock = clockAt();
    const job = schedule('* * * * * *', () => new Promise(() => {}), { stopGraceMs: 200 });
    await clock.advance(1000);
    await clock.run(job.abort());
    expect(clock.elapsedMs).toBe(1200);
  });

  it('before it starts runs nothing', async () => {
    const clock = clockAt();
    const closed = recorded('* * * * * *', { runAtStart: true });
    await closed.job.close();
    const aborted = recorded('* * * * * *', { runAtStart: true, signal: AbortSignal.abort() });
    expect(clock.pendingTimers).toBe(0);
    await clock.advance(2000);
    expect([closed.times, aborted.times]).toEqual([[], []]);
  });

  it('lets the process exit, which it held until then', async () => {
    const script = `const job = require('@rivulet/queue').schedule('* * * * * *', () => { console.log('ran'); job.close(); });`;
    const { stdout } = await promisify(execFile)(process.execPath, ['-e', script], {
      cwd: import.meta.dirname,
    });
    expect(stdout).toBe('ran\n');
  });
});

it.each([
  ['61 * * * *', {}, /cron must be a cron pattern.*minute: 61/],
  ['at 12:00', {}, /cron must be a cron pattern/],
  [new Date(Number.NaN), {}, /a valid Date/],
  ['0 0 30 2 *', {}, /a time in the future/],
  [new Date(0), {}, /a time in the future; received 1970/],
  ['@daily', { timeZone: 'Mars/Olympus' }, /timeZone must be an IANA time zone/],
  ['@daily', { timezone: 'UTC' }, /Did you mean "timeZone"/],
  ['@daily', { retry: -1 }, /retry must be/],
])('a schedule refuses %s with %j at once', (cron, options, message) => {
  expect(() => schedule(cron, () => {}, options)).toThrow(message);
});
