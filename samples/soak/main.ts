import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { soak } from './soak.js';

const FEWEST_ROWS = 5000;

function wholeNumber(flag: string, text: string, least: number): number {
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw new Error(
    `--${flag} must be a whole number from ${least} to 999999999, but is ${JSON.stringify(text)}`,
  );
}

function readFlags(): { rows: number; seed: number } {
  try {
    const { values } = parseArgs({ options: { rows: { type: 'string' }, seed: { type: 'string' } } });
    return {
      rows: wholeNumber('rows', values.rows ?? '1000000', FEWEST_ROWS),
      seed: wholeNumber('seed', values.seed ?? String(randomInt(1e6)), 0),
    };
  } catch (error) {
    console.error(`${(error as Error).message}\nUsage: npm run soak -- [--rows 1000000] [--seed N]`);
    process.exit(2);
  }
}

const { rows, seed } = readFlags();
// The servers stop on 'exit', which a signal alone does not emit.
process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
console.log(`Soaking ${rows} rows with seed ${seed}`);
const problems = await soak({ rows, seed, log: console.log });
for (const problem of problems) console.error(`FAILED: ${problem}`);
console.log(
  problems.length === 0 ? 'Passed' : `Repeat it with: npm run soak -- --rows ${rows} --seed ${seed}`,
);
process.exitCode = problems.length === 0 ? 0 : 1;
