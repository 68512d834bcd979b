import { invalid, wholeNumber } from '@rivulet/core/internal';
import { ResponseError } from '../errors.js';
import type { HttpResponse, RequestDetails } from '../requests/types.js';
import { nextLink } from './link-header.js';
import type { PagingOptions } from './options.js';
import { Visited } from './visited.js';

/** Decides which pages to ask for. */
export interface Walk {
  readonly first: readonly URL[];
  /** Called for each page that has items, in order. */
  after(body: unknown, response: HttpResponse<RequestDetails>): readonly URL[];
}

export function planWalk(url: URL, options: PagingOptions): Walk {
  const { pageParam, nextCursor, cursorParam = 'cursor', nextUrl } = options;
  if (pageParam) return numbered(url, pageParam, options);
  if (nextCursor) {
    return chained(url, options, (body, response) => {
      const cursor = nextCursor(body, response) ?? '';
      if (typeof cursor !== 'string' && !Number.isFinite(cursor))
        throw invalid('What nextCursor returns', 'a string, a number, null or undefined', cursor);
      return cursor === '' ? undefined : withParameter(url, cursorParam, cursor);
    });
  }
  return chained(url, options, (body, response) => {
    const link = (nextUrl ? nextUrl(body, response) : nextLink(response.headers.link ?? '')) ?? '';
    if (typeof link !== 'string' && !(link instanceof URL))
      throw invalid('What nextUrl returns', 'a string, a URL, null or undefined', link);
    return link === '' ? undefined : resolve(String(link), response, url);
  });
}

export function badPage({ request, url }: HttpResponse<RequestDetails>, problem: string): ResponseError {
  return new ResponseError(
    'RIVULET_BAD_PAGE',
    { method: request.method?.toUpperCase() ?? 'GET', url },
    problem,
  );
}

function chained(
  url: URL,
  { maxPages = Infinity }: PagingOptions,
  next: (...page: Parameters<Walk['after']>) => URL | undefined,
): Walk {
  const visited = new Visited();
  const isNew = ({ origin, pathname, search }: URL): boolean => visited.add(origin + pathname + search);
  let pages = 0;
  isNew(url);
  return {
    first: [url],
    after(body, response) {
      const found = ++pages < maxPages ? next(body, response) : undefined;
      return found && isNew(found) ? [found] : [];
    },
  };
}

function numbered(url: URL, parameter: string, options: PagingOptions): Walk {
  const { firstPage = 1, pageStep = 1, totalPages, concurrency = 4 } = options;
  let { maxPages = Infinity } = options;
  let asked = 0;
  let read = 0;
  const askUpTo = (count: number): URL[] => {
    const urls: URL[] = [];
    while (asked < Math.min(count, maxPages))
      urls.push(withParameter(url, parameter, firstPage + pageStep * asked++));
    return urls;
  };
  return {
    first: askUpTo(totalPages ? 1 : concurrency),
    after(body, response) {
      if (++read === 1 && totalPages) {
        const total = totalPages(body, response);
        wholeNumber(0)(total, 'What totalPages returns');
        maxPages = Math.min(maxPages, total);
      }
      return askUpTo(read + concurrency);
    },
  };
}

/** `searchParams.set` would re-encode the other parameters, which some servers read differently. */
function withParameter(url: URL, name: string, value: string | number): URL {
  const others = url.search
    .slice(1)
    .split('&')
    .filter((part) => part !== '' && !new URLSearchParams(part).has(name));
  const changed = new URL(url);
  changed.search = [...others, new URLSearchParams({ [name]: String(value) })].join('&');
  return changed;
}

function resolve(link: string, response: HttpResponse<RequestDetails>, home: URL): URL {
  const url = URL.canParse(link, response.url) ? new URL(link, response.url) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:')
    throw badPage(response, 'has a next page that is not an http or https URL');
  const isHome = url.origin === home.origin;
  url.username = isHome ? home.username : '';
  url.password = isHome ? home.password : '';
  return url;
}
