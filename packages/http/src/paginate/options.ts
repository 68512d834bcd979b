import {
  aFunction,
  argumentError,
  checkOptions,
  type Rules,
  refusal,
  rule,
  runRules,
  wholeNumber,
  wholeOrInfinite,
} from '@rivulet/core/internal';
import { bufferedRules, type HttpOptions } from '../options.js';
import type { HttpResponse, RequestDetails } from '../requests/types.js';

type FromPage<Body, Value> = (body: Body, response: HttpResponse<RequestDetails>) => Value;

export interface PagingOptions<Item = unknown, Body = unknown> {
  /** A page's items. Default: its JSON body, which must then be an array. */
  items?: FromPage<Body, readonly Item[] | null | undefined> | undefined;
  /** Stop after this many pages. */
  maxPages?: number | undefined;
  /** The next page's URL, which may be relative. Default: the `Link` header's. */
  nextUrl?: FromPage<Body, string | URL | null | undefined> | undefined;
  /** The next page's cursor. */
  nextCursor?: FromPage<Body, string | number | null | undefined> | undefined;
  /** The query parameter for the cursor. Default `'cursor'`. */
  cursorParam?: string | undefined;
  /** The query parameter for page numbers. With it, pages are fetched in parallel. */
  pageParam?: string | undefined;
  /** Default 1. */
  firstPage?: number | undefined;
  /** What is added for each page, such as the page size for an offset. Default 1. */
  pageStep?: number | undefined;
  /** The number of pages, read from the first before the others are sent. */
  totalPages?: FromPage<Body, number> | undefined;
  /** How many numbered pages may be in flight or waiting to be read. Default 4. */
  concurrency?: number | undefined;
}

const FIXED = ['errorMode', 'maxFailures', 'ordered', 'bufferSize', 'perKey'] as const;

/** Hooks and costs receive the request of each page. */
export interface PaginateOptions<Item = unknown, Body = unknown>
  extends PagingOptions<Item, Body>,
    Omit<HttpOptions<RequestDetails>, (typeof FIXED)[number] | 'concurrency'> {}

const aName = rule('the name of a query parameter', (value) => typeof value === 'string' && value !== '');
const leftOut = refusal('left out of paginate, which yields in order and stops at a failure');

const pagingRules: Rules<PagingOptions> = {
  items: aFunction,
  maxPages: wholeOrInfinite(1),
  nextUrl: aFunction,
  nextCursor: aFunction,
  cursorParam: aName,
  pageParam: aName,
  firstPage: wholeNumber(0),
  pageStep: wholeNumber(1),
  totalPages: aFunction,
  concurrency: wholeNumber(1),
};

export const paginateRules: Rules = {
  ...runRules,
  ...bufferedRules,
  ...pagingRules,
  ...Object.fromEntries(FIXED.map((name) => [name, leftOut])),
};

const NEEDS = [
  ['cursorParam', 'nextCursor'],
  ['firstPage', 'pageParam'],
  ['pageStep', 'pageParam'],
  ['totalPages', 'pageParam'],
] as const;

export function checkPaging(options: PagingOptions<unknown, never>): void {
  checkOptions(options, paginateRules);
  if ([options.nextUrl, options.nextCursor, options.pageParam].filter(Boolean).length > 1) {
    throw argumentError(TypeError, 'paginate takes only one of nextUrl, nextCursor and pageParam');
  }
  for (const [name, needed] of NEEDS) {
    if (options[name] !== undefined && options[needed] === undefined) {
      throw argumentError(TypeError, `${name} needs ${needed}`);
    }
  }
}
