import {
  createClient,
  getJsonParallel,
  getParallel,
  getTextParallel,
  type HttpResponse,
  postParallel,
  settleRequests,
} from '@rivulet/http';
import { MockAgent, ProxyAgent } from 'undici';
import { expectTypeOf, test } from 'vitest';

test('results follow the function, and requests keep their type', async () => {
  expectTypeOf(await getJsonParallel(['a'])).toEqualTypeOf<unknown[]>();
  expectTypeOf(await getJsonParallel<{ id: number }>(['a'])).toEqualTypeOf<{ id: number }[]>();
  expectTypeOf(await createClient().getJson<number>('a')).toEqualTypeOf<number>();
  const [response] = await postParallel([{ url: 'a', json: {}, meta: { row: 1 } }]);
  expectTypeOf(response!.request.meta.row).toEqualTypeOf<number>();
  expectTypeOf(response!.headers.etag).toEqualTypeOf<string | undefined>();
  expectTypeOf(response!.headers['set-cookie']).toEqualTypeOf<string[] | undefined>();
  const [outcome] = await settleRequests([new URL('a')]);
  if (outcome?.ok) expectTypeOf(outcome.value).toEqualTypeOf<HttpResponse<URL>>();
  await getTextParallel(['a'], { onComplete: ({ value }) => expectTypeOf(value).toEqualTypeOf<string>() });
});

test("undici's dispatchers and Headers fit, and wrong options do not", () => {
  getParallel(['a'], { dispatcher: new MockAgent(), headers: new Headers() });
  createClient({ dispatcher: new ProxyAgent('a'), headers: async () => ({ a: 'b' }) });
  // @ts-expect-error
  settleRequests(['a'], { errorMode: 'collect' });
  // @ts-expect-error
  createClient().getParallel(['a'], { concurrency: 2 });
  // @ts-expect-error
  getParallel([{ path: 'a' }]);
});
