import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { progressBar } from '@rivulet/diagnostics';
import { checkTable } from './check.js';
import type { CommandLine } from './command-line.js';
import { createTable, openPostgres, openSqlite } from './database.js';
import { DeadLetters } from './dead-letters.js';
import { generate } from './generate.js';
import { survey } from './input.js';
import { enrich } from './job.js';
import { API_DEFAULTS, scoreOf, serveScores } from './scores-api.js';
import { watch } from './watch.js';
import { openWorkDirectory } from './work-directory.js';

const figure = (count: number): string => count.toLocaleString('en-US');

/** Sets the job up, runs it, and says whether the table then matches the input. */
export async function run(command: CommandLine, signal: AbortSignal): Promise<boolean> {
  const work = await openWorkDirectory(command, signal);
  const opened: { close(): unknown }[] = [work];
  try {
    const path = command.input ?? work.generated;
    if (command.input === undefined && !existsSync(path)) await generate(path, command.rows, signal);
    const { total, ...input } = await survey(path, command, signal);
    const deadLetters = await DeadLetters.open(work.deadLetters);
    const store = await (command.database ? openPostgres(command.database) : openSqlite(work.sqlite));
    opened.push(store);
    await createTable(store.db, signal);
    const api = command.api
      ? { url: command.api, close: () => {} }
      : await serveScores({ ...API_DEFAULTS, latencyMs: 5 });
    opened.push(api);
    const watching = await watch(command);
    opened.push(watching);

    console.log(`Input      ${path}: ${figure(total)} rows, keyed by ${JSON.stringify(input.key)}`);
    console.log(`Table      "enriched" in ${store.label}`);
    console.log(`Live page  ${watching.pageUrl}`);
    console.log('Ctrl-C stops the job, and the same command resumes it.\n');
    const { checkpoint } = work;
    const observers = [progressBar(), ...watching.observers];
    await enrich({ input, apiUrl: api.url, db: store.db, deadLetters, checkpoint, observers, total, signal });

    const known = command.api ? undefined : scoreOf;
    const tally = await checkTable({ input, store, deadLetters, scoreOf: known, signal });
    const lines: [number, string][] = [
      [tally.loaded, 'in the table, as in the input'],
      [tally.replaced, 'replaced by a later row with the same key (--key picks another column)'],
      [deadLetters.size, `in ${work.deadLetters}`],
      [tally.wrong, 'missing from the table, or different there (--fresh loads them again)'],
      [tally.others, 'other rows in the table'],
    ];
    console.log();
    for (const [count, text] of lines) if (count > 0) console.log(`${figure(count).padStart(9)}  ${text}`);

    // A server's table may hold other jobs' rows, but the SQLite file is this job's alone.
    const hasStrangers = tally.others > 0 && !command.database;
    const passed = tally.wrong === 0 && tally.loaded > 0 && !hasStrangers;
    await (passed ? writeFile(work.finished, '') : rm(work.finished, { force: true }));
    console.log(passed ? 'Check passed: every row is accounted for.' : 'Check FAILED.');
    if (tally.loaded === 0 && deadLetters.firstError) {
      console.log(`No row was loaded: ${deadLetters.firstError}\nMend the cause, and add --fresh.`);
    }
    return passed;
  } finally {
    for (const resource of opened.reverse()) await resource.close();
  }
}
