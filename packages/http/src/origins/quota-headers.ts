import { parseMembers, splitPair } from './field-list.js';
import { type HeaderRecord, headerText, parseAmount, parseDate, serverNow } from './server-time.js';

export interface Reset {
  readonly inMs: number;
  /** How much sooner it may really be, because the server rounded it. */
  readonly roundingMs: number;
}

/** What one response says of one quota. */
export interface QuotaReading {
  readonly remaining: number;
  readonly limit: number | undefined;
  readonly reset: Reset | undefined;
}

function dialect(pattern: string): { remaining: string; limit: string; reset: string; resetAfter: string } {
  const named = (part: string): string => pattern.replace('*', part);
  return {
    remaining: named('remaining'),
    limit: named('limit'),
    reset: named('reset'),
    resetAfter: named('reset-after'),
  };
}

// A request costs at least one token, so the tokens that remain also bound the requests.
const DIALECTS = [
  'ratelimit-*',
  'x-ratelimit-*',
  'x-rate-limit-*',
  'x-ratelimit-*-requests',
  'x-ratelimit-*-tokens',
  'anthropic-ratelimit-requests-*',
  'anthropic-ratelimit-tokens-*',
].map(dialect);

const UNIT_MS: Record<string, number> = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const DURATION = /^(?:\d{1,9}(?:\.\d{1,9})?(?:ms|[dhms])){1,5}$/;
/** Both are in September 2001. No delay is that long, and no server's clock is earlier. */
const LEAST_EPOCH_SECONDS = 1e9;
const LEAST_EPOCH_MS = 1e12;

/** The quota that is nearest to running out, of those that the headers describe. */
export function readQuota(headers: HeaderRecord): QuotaReading | undefined {
  // A cache repeats what was true of some other moment, or some other client.
  if (parseAmount(headerText(headers, 'age'))) return undefined;
  let tightest: QuotaReading | undefined;
  for (const names of DIALECTS) {
    if (headers[names.remaining] === undefined) continue;
    const remaining = firstAmount(headerText(headers, names.remaining));
    const limit = firstAmount(headerText(headers, names.limit));
    const reset =
      parseReset(headerText(headers, names.resetAfter), headers) ??
      parseReset(headerText(headers, names.reset), headers);
    tightest = tighter(tightest, remaining, limit, reset);
  }
  const combined = headerText(headers, 'ratelimit');
  if (combined === undefined) return tightest;
  const members = parseMembers(combined);
  // Draft 7 is one quota: `limit=100, remaining=50, reset=5`.
  const fields = new Map(members.map(({ name }) => splitPair(name)));
  const [remaining, limit] = [parseAmount(fields.get('remaining')), parseAmount(fields.get('limit'))];
  tightest = tighter(tightest, remaining, limit, parseReset(fields.get('reset'), headers));
  // Later drafts list them: `"burst";r=50;t=5, "daily";r=900;t=3600`.
  const policies = new Map(
    parseMembers(headerText(headers, 'ratelimit-policy') ?? '').map((each) => [each.name, each]),
  );
  for (const { name, parameters } of members) {
    const policy = policies.get(name)?.parameters;
    const reset = parseReset(parameters.get('t') ?? policy?.get('w'), headers);
    tightest = tighter(tightest, parseAmount(parameters.get('r')), parseAmount(policy?.get('q')), reset);
  }
  return tightest;
}

function tighter(
  known: QuotaReading | undefined,
  amount: number | undefined,
  limit: number | undefined,
  reset: Reset | undefined,
): QuotaReading | undefined {
  // A limit of 0 on a response that was served means that there is none.
  if (amount === undefined || limit === 0) return known;
  const remaining = Math.floor(amount);
  const lastsLonger = (reset?.inMs ?? 0) > (known?.reset?.inMs ?? 0);
  const isTighter = !known || remaining < known.remaining || (remaining === known.remaining && lastsLonger);
  return isTighter ? { remaining, limit, reset } : known;
}

/** Early drafts append policies, as in `100, 100;w=60`. */
function firstAmount(text: string | undefined): number | undefined {
  return parseAmount(text?.split(/[,;]/, 1)[0]);
}

function parseReset(header: string | undefined, headers: HeaderRecord): Reset | undefined {
  if (header === undefined) return undefined;
  const text = header.trim();
  const roundingMs = /\.|ms$/.test(text) ? 0 : 1000;
  if (DURATION.test(text)) {
    let inMs = 0;
    for (const [, amount, unit] of text.matchAll(/([\d.]+)([a-z]+)/g))
      inMs += Number(amount) * UNIT_MS[unit!]!;
    return { inMs, roundingMs };
  }
  const amount = firstAmount(text);
  if (amount !== undefined && amount < LEAST_EPOCH_SECONDS) return { inMs: amount * 1000, roundingMs };
  const at = amount === undefined ? parseDate(text) : amount < LEAST_EPOCH_MS ? amount * 1000 : amount;
  if (at === undefined) return undefined;
  return { inMs: Math.max(0, at - serverNow(headers)), roundingMs: at % 1000 === 0 ? 1000 : 0 };
}
