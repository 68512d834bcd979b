import { Quota, settleParallelStream } from '@rivulet/core';
import { createClient } from '@rivulet/http';
import { type Completion, startMockApi } from './mock-api.js';

// A real plan counts by the minute.
const plan = { requests: 25, tokens: 1200, intervalMs: 200 };
const api = await startMockApi(plan);
const prompts = Array.from({ length: 60 }, (_, n) => `Sum up review ${n}:${' good'.repeat(n % 20)}`);
// The model refuses this one.
prompts.splice(30, 0, '');

const maxTokens = 30;
const estimate = (prompt: string): number => Math.ceil(prompt.length / 4) + maxTokens;

// The server counts a call when it arrives, a little after we count it, so our window is longer.
const intervalMs = plan.intervalMs + 100;
const requests = new Quota({ limit: plan.requests, intervalMs });
const tokens = new Quota({ limit: plan.tokens, intervalMs, cost: estimate });

// The run retries, not the client, so that every attempt pays both quotas. A prompt is safe to send twice.
// A long answer takes minutes, and one that times out may be billed all the same.
const client = createClient({
  baseUrl: api.url,
  concurrency: Infinity,
  retry: 0,
  idempotent: true,
  timeoutMs: 600_000,
});

const outcomes = settleParallelStream(
  prompts,
  async (prompt, { signal }) => {
    const request = { url: 'complete', method: 'POST', json: { prompt, maxTokens } };
    const { text, tokensUsed } = (await client.request(request, { signal })).json<Completion>();
    tokens.adjust(tokensUsed - estimate(prompt));
    return text;
  },
  { concurrency: 8, rateLimit: [requests, tokens], retry: 5, ordered: true },
);

// An answer is paid for, so store each as it comes, and let no refused prompt cost the others.
const answers: string[] = [];
for await (const outcome of outcomes) {
  if (outcome.ok) answers.push(outcome.value);
  else console.log(`Prompt ${outcome.index} failed: ${(outcome.error as Error).message}`);
}
await api.close();

console.log(`${answers.length} answers, from "${answers[0]}" to "${answers.at(-1)?.slice(0, 17)}"`);
console.log(
  `${api.counts.answered} calls billed, ${api.counts.tokens} tokens, ${api.counts.refused} refused`,
);
