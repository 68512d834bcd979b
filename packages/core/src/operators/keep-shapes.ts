import { Scheduler } from '../engine/scheduler.js';
import { planRun } from '../options/plan.js';
import type { RunOptions } from '../options/types.js';
import { ArrayOutput } from '../outputs/array-output.js';
import { DiscardOutput } from '../outputs/discard-output.js';
import type { Output } from '../outputs/output.js';
import { ResultStream } from '../outputs/result-stream.js';
import { StreamOutput } from '../outputs/stream-output.js';
import { Batcher } from '../sources/batcher.js';
import { openReader } from '../sources/open.js';
import { openIntake } from '../sources/open-intake.js';
import type { ReaderHost } from '../sources/reader.js';
import { Timer } from '../time/clock.js';
import type { Source } from '../types.js';

const specimens: unknown[] = [];
let runs = 0;

/**
 * When a full collection finds no instance of a class, V8 drops its shape and all code optimised for it.
 * Between runs that is the whole engine, and the next run would be three times slower until it was
 * compiled again. So a process that makes several runs keeps a few tiny finished ones, free of user data.
 */
export function keepShapes(): void {
  if (++runs !== 2) return;
  const ignore = (): void => {};
  const stream = new StreamOutput(true, false, undefined);
  const everyPolicy = { timeoutMs: 1, rateLimit: { tokensPerSecond: 1.5 }, circuitBreaker: {} };
  const timer = new Timer(0, ignore);
  timer.cancel();
  specimens.push(
    timer,
    new ResultStream(run([0], {}, stream), stream),
    run(new Set([0]), { perKey: { key: ignore } }, new DiscardOutput(ignore)),
    run([0], everyPolicy, new ArrayOutput(true, 0, ignore, ignore)),
    new Batcher(
      (host) => openReader((async function* () {})(), host),
      { sizing: { size: 1 }, flushOnError: false },
      {} as ReaderHost,
    ),
  );
}

function run(
  source: Source<number>,
  options: RunOptions,
  output: Output<unknown>,
): Scheduler<number, unknown> {
  const plan = planRun({ name: '', hidden: true }, options);
  const scheduler = new Scheduler<number, unknown>(
    plan,
    (_, context) => context,
    (host) => openIntake(openReader(source, host), plan, host),
    output,
  );
  scheduler.start();
  return scheduler;
}
