import type { Settings } from '../case.js';
import { collectGarbage } from './heap.js';
import { relativeSpread } from './statistics.js';

export interface Race<Name extends string, Input, Output> {
  /** Every contestant runs on each of these in turn; together they are one pass. */
  inputs: Input[];
  contestants: Record<Name, (input: Input) => Promise<Output>>;
  /** Throws if the output is wrong. It follows every run and is not timed. */
  check: (output: Output, input: Input, name: Name) => void | Promise<void>;
  /** Timed rounds, after one of warm-up. Defaults to 7. */
  rounds?: number;
}

export interface Timing {
  /** The best time of a pass. A shared machine only ever adds time, in spells that outlast a turn. */
  ms: number;
  spread: number;
}

// Fast contestants repeat their pass, so that the wake of the forced collection is a small part.
const MIN_TURN_MS = 120;

/** Times the contestants in turns, so that a slow spell of the machine falls on all of them. */
export async function race<Name extends string, Input, Output>(
  { quick }: Settings,
  entry: Race<Name, Input, Output>,
): Promise<Record<Name, Timing>> {
  const lanes = (Object.keys(entry.contestants) as Name[]).map((name) => ({
    name,
    times: [] as number[],
  }));
  const rounds = quick ? 1 : (entry.rounds ?? 7);

  for (let round = 0; round <= rounds; round++) {
    const first = round % lanes.length;
    for (const { name, times } of [...lanes.slice(first), ...lanes.slice(0, first)]) {
      const ms = await takeTurn(entry, name, quick ? 0 : MIN_TURN_MS);
      if (round > 0) times.push(ms);
    }
  }
  return Object.fromEntries(
    lanes.map(({ name, times }) => [name, { ms: Math.min(...times), spread: relativeSpread(times) }]),
  ) as Record<Name, Timing>;
}

async function takeTurn<Name extends string, Input, Output>(
  { inputs, contestants, check }: Race<Name, Input, Output>,
  name: Name,
  minMs: number,
): Promise<number> {
  collectGarbage();
  let totalMs = 0;
  let passes = 0;
  try {
    do {
      for (const input of inputs) {
        const start = performance.now();
        const output = await contestants[name](input);
        totalMs += performance.now() - start;
        await check(output, input, name);
      }
      passes++;
    } while (totalMs < minMs);
  } catch (cause) {
    throw new Error(`The contestant "${name}" failed.`, { cause });
  }
  return totalMs / passes;
}
