import { settleParallelStream, type Task } from '@rivulet/core';
import { argumentError, invalid, isObject } from '@rivulet/core/internal';
import { planCall } from '../call.js';
import { markClientRetried } from '../client/retried.js';
import type { ClientState } from '../client/state.js';
import { prepare, urlOfRequest } from '../requests/prepare.js';
import { readResponse, withOwnBody } from '../requests/read-response.js';
import { JSON_VALUE } from '../requests/run.js';
import type { HttpRequest, HttpResponse, RequestDetails } from '../requests/types.js';
import { withoutSecrets } from '../transport/headers.js';
import { checkPaging, type PaginateOptions, type PagingOptions, paginateRules } from './options.js';
import { PageFeed } from './page-feed.js';
import { badPage, planWalk } from './walks.js';

type Page = HttpResponse<RequestDetails>;

/**
 * Yields the items of a JSON API's pages, in order, fetching pages as they are wanted. Follows the `Link`
 * header, unless given `nextUrl`, `nextCursor` or `pageParam`. Ends on an empty page, or on a missing or
 * repeated link or cursor. Defaults: 3 retries, 30 s an attempt, numbered pages 4 at a time.
 *
 * @example
 * ```ts
 * for await (const user of paginate<{ name: string }>('https://example.com/users')) console.log(user.name);
 * ```
 */
export function paginate<Item = unknown, Body = unknown>(
  request: HttpRequest,
  options?: PaginateOptions<Item, Body>,
): AsyncIterableIterator<Item> {
  return paginateWith(undefined, request, options);
}

export function paginateWith<Item, Body>(
  client: ClientState | undefined,
  request: HttpRequest,
  options: PaginateOptions<Item, Body> = {},
): AsyncIterableIterator<Item> {
  checkPaging(options);
  const paging = options as PagingOptions<Item>;
  const urlOf = ({ url }: RequestDetails): unknown => url;
  const kind = { name: 'paginate', rules: paginateRules, urlOf, headers: JSON_VALUE.headers };
  // Here `concurrency` is how far the walk runs ahead, so it may stand beside a client's.
  const call = planCall<RequestDetails, Page>(client, kind, { ...options, concurrency: undefined });
  const home = call.urls.parse(urlOfRequest(request));
  const details = typeof request === 'string' || request instanceof URL ? { url: request } : request;
  if (isObject(details.body) && Symbol.asyncIterator in details.body) {
    throw argumentError(
      TypeError,
      'paginate sends the body for each page. Give a function that opens the stream.',
    );
  }
  const walk = planWalk(home, paging);
  const feed = new PageFeed<RequestDetails>();
  let unread = 0;
  // As with redirects, credentials stay behind for good once a link has led elsewhere.
  let hasLeftHome = false;

  const ask = (urls: readonly URL[]): void => {
    for (const url of urls) {
      hasLeftHome ||= url.origin !== home.origin;
      if (hasLeftHome) url.username = url.password = '';
      feed.push(hasLeftHome ? { url, headers: details.headers, meta: details.meta } : { ...details, url });
    }
    unread += urls.length;
    if (unread === 0) feed.end();
  };

  const task: Task<RequestDetails, Page> = (page, context) => {
    const prepared = Promise.resolve(prepare(call, page)).then((ready) =>
      hasLeftHome ? { ...ready, headers: withoutSecrets(ready.headers) } : ready,
    );
    return readResponse(call, page, prepared, context, withOwnBody);
  };

  // Settled, so that a failure counts only when its turn comes, which past the end it never does.
  const outcomes = settleParallelStream(feed, task, {
    concurrency: paging.concurrency ?? 4,
    ...call.run,
    ordered: true,
  });

  async function* read(): AsyncGenerator<Item> {
    ask(walk.first);
    for await (const outcome of outcomes) {
      if (!outcome.ok) {
        if (client) markClientRetried(client, options, outcome.error);
        throw outcome.error;
      }
      const body: unknown = outcome.value.json();
      const items = itemsOf(body, outcome.value, paging);
      if (items.length === 0) return;
      yield* items;
      unread--;
      ask(walk.after(body, outcome.value));
    }
  }

  const items = read();
  const finish = items.return.bind(items);
  // A generator's own `return` would wait for a page that is in flight or paused.
  items.return = async (value) => {
    await outcomes.return!();
    return finish(value);
  };
  return items;
}

function itemsOf<Item>(body: unknown, page: Page, { items }: PagingOptions<Item>): readonly Item[] {
  if (body === undefined) return [];
  const found = items ? (items(body, page) ?? []) : body;
  if (Array.isArray(found)) return found;
  if (items) throw invalid('What items returns', 'an array, null or undefined', found);
  throw badPage(page, 'did not give a JSON array. Say where its items are with the items option.');
}
