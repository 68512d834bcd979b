import { createClient, HttpError } from '@rivulet/http';

interface Handler {
  onResponseStart(controller: object, status: number, headers: object): void;
  onResponseEnd(): void;
}

export default async function smoke(): Promise<void> {
  const dispatcher = {
    dispatch({ path }: { path: string }, handler: Handler): void {
      handler.onResponseStart({}, Number(path.slice(1)), {});
      handler.onResponseEnd();
    },
  };
  const client = createClient({ baseUrl: 'http://127.0.0.1', dispatcher });
  const [found, missing] = await client.settleRequests(['200', '404']);
  if (!found?.ok || missing?.ok !== false || !(missing.error instanceof HttpError))
    throw new Error('Wrong outcomes');
}
