import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { audit } from './audit.js';
import { drive, type SoakOptions } from './drive.js';
import { FEWEST_SAMPLES, trends } from './flatness.js';
import { writeInput } from './input.js';
import { startServers } from './servers.js';
import { readTable } from './table.js';

/** Runs the flagship under faults, and gives what went wrong. */
export async function soak(options: SoakOptions): Promise<string[]> {
  const { rows, seed, log } = options;
  // The API's limit keeps a short run from outrunning its faults.
  const servers = await startServers(seed, Math.min(5000, Math.ceil(rows / 8)));
  try {
    const dir = await mkdtemp(join(tmpdir(), 'rivulet-soak-'));
    log(`Working in ${dir}, which stays unless the soak passes`);
    const input = join(dir, 'input.csv');
    await writeInput(input, rows);
    const args = [input, '--dir', dir, '--port', '0', ...servers.flags];
    const { samples, problems } = await drive(args, servers, options);
    if (problems.length > 0) return problems;

    const letters = join(dir, 'dead-letters.jsonl');
    const text = existsSync(letters) ? await readFile(letters, 'utf8') : '';
    const found = await audit(rows, readTable(servers.databaseUrl), text);
    log(`${found.stored} rows in the table, ${found.dead} dead letters`);
    problems.push(...found.problems);

    if (samples.length < FEWEST_SAMPLES)
      problems.push(`${samples.length} samples are too few to show a leak`);
    for (const { resource, early, late, isFlat } of trends(samples)) {
      const line = `${resource}: ${+early.toFixed(1)} early, ${+late.toFixed(1)} late (${samples.length} samples)`;
      if (isFlat) log(line);
      else problems.push(`Not flat: ${line}`);
    }
    if (problems.length === 0) await rm(dir, { recursive: true });
    return problems;
  } finally {
    await servers.close();
  }
}
