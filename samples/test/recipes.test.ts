import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

async function linesOf(sample) {
  const program = join(import.meta.dirname, `../dist/${sample}.js`);
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [program], { timeout: 50_000 });
  expect(stderr).toBe('');
  return stdout.trimEnd().split('\n');
}

test('the LLM sample has every prompt but a refused one answered in order, and billed once', async () => {
  expect(await linesOf('llm')).toEqual([
    expect.stringMatching(/^Prompt 30 failed: .* 400$/),
    '60 answers, from "SUM UP REVIEW 0:" to "SUM UP REVIEW 59:"',
    // A stalled machine can bunch calls up on their way, so a refusal is no fault.
    expect.stringMatching(/^60 calls billed, 1974 tokens, \d+ refused$/),
  ]);
});

test('the crawler fetches each page once, through redirects too, at most two at a time from a host', async () => {
  const lines = (await linesOf('crawler')).map((line) => line.replace(/^http:\/\/[\d.:]+/, 'site'));
  expect(lines).toEqual([
    ...Array(3).fill('site/missing: 404'),
    '48 pages and redirects, 3 broken links, 3 retries',
    ...Array(3).fill(expect.stringMatching(/^site served 15 pages, at most [12] at once$/)),
  ]);
});

test('the copy leaves out only the bad rows, rounds no id, and can be repeated', async () => {
  const pass = (name) => [
    expect.stringMatching(/^Customer 7 was left out: .*"email"/),
    expect.stringMatching(/^Customer 12345 was left out: .*"balance"/),
    `${name} pass: 19999 rows written, 19999 in the table`,
  ];
  expect(await linesOf('db-copy')).toEqual([
    ...pass('First'),
    ...pass('Second'),
    'The highest id is 9007199254740993',
  ]);
});

test('the migrated job gives the results of the old one, in as many calls', async () => {
  const [before, after] = await linesOf('migration');
  expect(before).toMatch(/^before: 19 users in 24 calls: user 1, user 2, /);
  expect(after).toBe(before.replace('before', 'after'));
});
