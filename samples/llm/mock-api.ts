import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

export interface Plan {
  requests: number;
  tokens: number;
  intervalMs: number;
}

export interface Completion {
  text: string;
  tokensUsed: number;
}

export interface MockApi extends AsyncDisposable {
  url: string;
  counts: { answered: number; refused: number; tokens: number };
  close(): Promise<void>;
}

/** A model on loopback that shouts each prompt back, fails now and then, and refuses empty prompts and calls beyond the plan. */
export async function startMockApi(plan: Plan): Promise<MockApi> {
  const counts = { answered: 0, refused: 0, tokens: 0 };
  let recent: { at: number; tokens: number }[] = [];
  let calls = 0;

  const server = createServer(async (request, response) => {
    const { prompt } = (await json(request)) as { prompt: string };
    if (prompt === '') return void response.writeHead(400).end();
    if (++calls % 25 === 0) return void response.writeHead(503).end();
    const [at, tokensUsed] = [performance.now(), Math.ceil(prompt.length / 4) * 2];
    recent = recent.filter((call) => call.at > at - plan.intervalMs);
    const spent = recent.reduce((sum, call) => sum + call.tokens, 0);
    if (recent.length >= plan.requests || spent + tokensUsed > plan.tokens) {
      counts.refused++;
      return void response.writeHead(429, { 'retry-after': String(Math.ceil(plan.intervalMs / 1000)) }).end();
    }
    recent.push({ at, tokens: tokensUsed });
    counts.answered++;
    counts.tokens += tokensUsed;
    response.end(JSON.stringify({ text: prompt.toUpperCase(), tokensUsed } satisfies Completion));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const close = async (): Promise<void> => void (await once(server.close(), 'close'));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, counts, close, [Symbol.asyncDispose]: close };
}
