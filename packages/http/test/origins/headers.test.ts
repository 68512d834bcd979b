import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readQuota } from '../../src/origins/quota-headers.js';
import { retryAfterMs } from '../../src/origins/retry-after.js';
import { nextLink } from '../../src/paginate/link-header.js';
import { Visited } from '../../src/paginate/visited.js';

const seeded = { seed: 5, numRuns: 300 };
// Decades from our clock, so that only the Date header can give the right answer.
const serverTime = fc.integer({ min: 1.1e9, max: 1.2e9 }).map((seconds) => seconds * 1000);
const httpDate = (time) => new Date(time).toUTCString();
const pieces = [
  ...'019.-,;="\\<> smrt',
  'e9',
  'ms',
  'GMT',
  'remaining',
  'reset',
  'rel',
  'next',
  '9'.repeat(400),
];
const noise = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));

test('Retry-After is read as seconds, or as a date on the clock of the server', () => {
  fc.assert(
    fc.property(serverTime, fc.integer({ min: 1, max: 1e6 }), (time, seconds) => {
      for (const value of [`${seconds}`, `${seconds}, 1`, httpDate(time + seconds * 1000)])
        expect(retryAfterMs({ 'retry-after': value, date: httpDate(time) })).toBe(seconds * 1000);
      expect(
        retryAfterMs({ 'retry-after': httpDate(time - seconds * 1000), date: httpDate(time) }),
      ).toBeUndefined();
    }),
    seeded,
  );
});

test.each(['Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 1994'])(
  'the old date form %s is read',
  (value) => {
    expect(retryAfterMs({ 'retry-after': value, date: 'Sun, 06 Nov 1994 08:49:30 GMT' })).toBe(7000);
  },
);

test.each(['', '0', 'soon', 'soon 2099', '-5', '0x10', '1e3', 'Infinity', '5 minutes'])(
  'Retry-After: %j asks nothing',
  (value) => {
    expect(retryAfterMs({ 'retry-after': value })).toBeUndefined();
  },
);

test('every dialect gives the same quota', () => {
  fc.assert(
    fc.property(serverTime, fc.nat(999), fc.integer({ min: 1, max: 86_400 }), (time, left, seconds) => {
      const at = time + seconds * 1000;
      const trio = (pattern, reset, limit = '1000') => ({
        [pattern.replace('*', 'limit')]: limit,
        [pattern.replace('*', 'remaining')]: `${left}`,
        [pattern.replace('*', 'reset')]: `${reset}`,
      });
      for (const headers of [
        trio('ratelimit-*', seconds),
        trio('ratelimit-*', seconds, '1000, 1000;w=86400'),
        trio('x-ratelimit-*', at / 1000),
        trio('x-ratelimit-*', at),
        trio('x-ratelimit-*', httpDate(at)),
        trio('x-rate-limit-*', at / 1000),
        trio('x-ratelimit-*-requests', `${Math.floor(seconds / 60)}m${seconds % 60}s`),
        trio('x-ratelimit-*-tokens', `${seconds * 1000}ms`),
        trio('anthropic-ratelimit-requests-*', new Date(at).toISOString()),
        { ...trio('x-ratelimit-*', 0), 'x-ratelimit-reset-after': `${seconds}.000` },
        { ratelimit: `limit=1000, remaining=${left}, reset=${seconds}` },
        {
          ratelimit: `"day";r=5000;t=9, "a,;r=0\\"";r=${left}; t=${seconds};pk=:YQ==:`,
          'ratelimit-policy': '"day";q=9000;w=9, "a,;r=0\\"";q=1000;w=86400',
        },
      ]) {
        expect(readQuota({ ...headers, date: httpDate(time) })).toMatchObject({
          remaining: left,
          limit: 1000,
          reset: { inMs: seconds * 1000 },
        });
      }
    }),
    { ...seeded, numRuns: 100 },
  );
});

test('no header gives a figure that is negative or not finite', () => {
  fc.assert(
    fc.property(noise, noise, fc.oneof(noise, fc.constant('3')), (a, b, remaining) => {
      const headers = {
        ratelimit: a,
        'x-ratelimit-remaining': remaining,
        'x-ratelimit-reset': b,
        'retry-after': b,
        date: a,
      };
      const quota = readQuota(headers);
      for (const figure of [quota?.remaining, quota?.reset?.inMs, retryAfterMs(headers)])
        expect(figure === undefined || (figure >= 0 && figure < Infinity)).toBe(true);
      expect(a).toContain(nextLink(a) ?? '');
    }),
    { ...seeded, numRuns: 2000 },
  );
});

test('the next link is found whatever the other links and parameters hold', () => {
  const target = noise.map((text) => `/${text.replace(/[<> ]/g, '')}`);
  const rel = fc.constantFrom('rel=next', 'rel="next"', 'REL = "last Next"');
  fc.assert(
    fc.property(target, target, noise, rel, (other, next, title, relation) => {
      const quoted = JSON.stringify(`${title}, </no>; rel=next`);
      const decoys = `<${other}>; title=${quoted}; rel="next-archive", </no>; rel=next; anchor="#a"`;
      expect(nextLink(decoys)).toBeUndefined();
      expect(nextLink(`${decoys} , <${next}>; title=${quoted};${relation}`)).toBe(next);
    }),
    seeded,
  );
});

test.each([
  '</a>; rel="https://example.com/?a=b next"',
  "</a>; rel='next'",
  '</a>; rel=next; anchor=""',
  '/x; rel=prev, </a>; rel=next',
  '</x>; title=5"; rel=prev, </a>; rel=next',
])('the walk does not end early at %s', (header) => {
  expect(nextLink(header)).toBe('/a');
});

test('a loop of more pages than are remembered still ends', () => {
  const visited = new Visited();
  let steps = 0;
  while (steps < 20_000 && visited.add(`${steps % 3000}`)) steps++;
  expect(steps).toBeGreaterThanOrEqual(3000);
  expect(steps).toBeLessThan(9000);
});
