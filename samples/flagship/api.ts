import { parseArgs } from 'node:util';
import { wholeNumber } from './command-line.js';
import { API_DEFAULTS, serveScores } from './scores-api.js';

try {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    options: { port: text, flakiness: text, rate: text, latency: text, seed: text },
  });
  const flakiness = Number(values.flakiness ?? API_DEFAULTS.flakiness);
  if (!(flakiness >= 0 && flakiness <= 1)) throw new Error('--flakiness must be from 0 to 1.');
  const { url } = await serveScores({
    port: wholeNumber('port', values.port, 0, 65_535) ?? API_DEFAULTS.port,
    rate: wholeNumber('rate', values.rate, 1) ?? API_DEFAULTS.rate,
    latencyMs: wholeNumber('latency', values.latency, 0) ?? API_DEFAULTS.latencyMs,
    seed: wholeNumber('seed', values.seed, 0) ?? API_DEFAULTS.seed,
    flakiness,
  });
  console.log(url);
} catch (error) {
  console.error((error as Error).message);
  console.error('Usage: node api.js [--port n] [--flakiness 0..1] [--rate n] [--latency ms] [--seed n]');
  process.exitCode = 2;
}
