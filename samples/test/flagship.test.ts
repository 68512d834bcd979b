import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Sqlite from 'better-sqlite3';
import { expect, test, vi } from 'vitest';
import { hasPostgres, startPostgres } from '../../packages/tooling/src/servers/postgres.js';
import { startTcpProxy } from '../../packages/tooling/src/servers/tcp-proxy.js';

const main = fileURLToPath(new URL('../dist/flagship/main.js', import.meta.url));

function workspace(onTestFinished) {
  const dir = fs.mkdtempSync(join(tmpdir(), 'rivulet-flagship-'));
  onTestFinished(() => fs.rmSync(dir, { recursive: true }));
  const query = (sql) => {
    const db = new Sqlite(join(dir, 'enriched.sqlite'));
    const rows = db.prepare(sql).all();
    db.close();
    return rows;
  };
  return {
    dir,
    query,
    deadLetters: () =>
      fs
        .readFileSync(join(dir, 'dead-letters.jsonl'), 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    start(...args) {
      const child = spawn(process.execPath, [main, '--dir', dir, '--port', '0', ...args], { cwd: dir });
      onTestFinished(() => void child.kill('SIGKILL'));
      const job = { child, output: '', ended: once(child, 'close').then(([code]) => code) };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (job.output += text));
      return job;
    },
    async serve(handler) {
      const server = createServer(handler).listen(0, '127.0.0.1');
      onTestFinished(() => server.close().closeAllConnections());
      await once(server, 'listening');
      return `http://127.0.0.1:${server.address().port}`;
    },
  };
}

test.concurrent('after Ctrl-C, a second start does only what is left', async ({ onTestFinished }) => {
  const { dir, start, serve, query, deadLetters } = workspace(onTestFinished);
  let answersUpTo = 100;
  let asked = [];
  const api = await serve((request, response) => {
    const n = Number(request.url.split('=c')[1]);
    asked.push(n);
    if (n <= answersUpTo) response.writeHead(n === 7 ? 422 : 200).end(JSON.stringify({ score: n }));
  });
  const args = ['--rows', '200', '--api', api];

  const first = start(...args);
  const saved = () => expect(fs.readFileSync(join(dir, 'checkpoint'), 'utf8')).toContain(',100]');
  await vi.waitFor(saved, 30_000);
  const page = first.output.match(/Live page +(\S+)/)[1];
  expect(await (await fetch(`${page}/metrics`)).text()).toContain('flagship/enrich');
  const rival = start(...args, '--fresh');
  expect(await rival.ended).toBe(1);
  expect(rival.output).toContain('already running');
  first.child.kill('SIGINT');
  expect(await first.ended).toBe(130);

  [answersUpTo, asked] = [200, []];
  const second = start(...args);
  expect(await second.ended).toBe(0);
  expect(second.output).toContain('Resuming');
  expect([Math.min(...asked), asked.length]).toEqual([101, 100]);
  expect(query(`select count(*) n from enriched where id = 'c' || score`)).toEqual([{ n: 199 }]);
  expect(deadLetters()).toMatchObject([{ id: 'c7', stage: 'enrich' }]);
});

test.concurrent('a spreadsheet export is loaded, traced, and checked again at the next start', async ({
  onTestFinished,
}) => {
  const { dir, start, serve, query, deadLetters } = workspace(onTestFinished);
  const lines = [
    'sep=;',
    'Name;Kunden Nr',
    'Old;007',
    '"Zoë; ""Z""\r\nB";a/b ?&',
    'Short',
    'No key;',
    'René;007',
  ];
  fs.writeFileSync(join(dir, 'my file.csv'), lines.join('\r\n'), 'latin1');
  let traces = '';
  const otlp = await serve((request, response) => {
    request.on('data', (text) => (traces += text)).on('end', () => response.end('{}'));
  });
  const args = ['my file.csv', '--key', 'kunden_nr'];

  expect(await start(...args, '--otlp', otlp).ended).toBe(0);
  expect(query(`select id, fields ->> 'Name' name from enriched order by id`)).toEqual([
    { id: '007', name: 'René' },
    { id: 'a/b ?&', name: 'Zoë; "Z"\r\nB' },
  ]);
  expect(deadLetters()).toMatchObject([
    { line: 6 },
    { fields: { Name: 'No key' }, answer: expect.stringContaining('id is empty') },
  ]);
  expect(traces).toContain('flagship/enrich');

  query(`update enriched set score = -1 where id = 'a/b ?&' returning id`);
  const again = start(...args);
  expect(await again.ended).toBe(1);
  expect(again.output).toMatch(/finished before.* 1 {2}missing from the table, or different/s);

  expect(await start(...args, '--fresh').ended).toBe(0);
  expect(deadLetters()).toHaveLength(2);
});

test.concurrent('the check accepts neither the dead letters nor the rows of another job', async ({
  onTestFinished,
}) => {
  const { dir, start, deadLetters } = workspace(onTestFinished);
  fs.writeFileSync(join(dir, 'old.csv'), 'id,name\n,Old\n1,Ada\n');
  expect(await start('old.csv').ended).toBe(0);

  fs.rmSync(join(dir, 'checkpoint'));
  fs.writeFileSync(join(dir, 'new.csv'), Buffer.from('id,name\n,\xc0\xed\xed\xe0\n2,Mei\n', 'latin1'));
  const next = start('new.csv', '--encoding', 'windows-1251');
  expect(await next.ended).toBe(1);
  expect(next.output).toContain('1  other rows in the table');
  expect(deadLetters()).toMatchObject([{ fields: { name: 'Анна' } }]);
});

test.concurrent('a URL without its flag is not printed', async ({ onTestFinished }) => {
  const job = workspace(onTestFinished).start('postgres://me:s3cret@127.0.0.1/db');
  expect(await job.ended).toBe(2);
  expect(job.output).not.toContain('s3cret');
});

test.concurrent.skipIf(!hasPostgres())(
  'it keeps its directory while it waits for PostgreSQL, and another port is another job',
  async ({ onTestFinished }) => {
    const { start } = workspace(onTestFinished);
    const server = await startPostgres();
    onTestFinished(() => server.close());
    const proxy = await startTcpProxy(Number(new URL(server.url).port));
    onTestFinished(() => proxy.close());
    const args = ['--rows', '20', '--database'];
    const url = `postgres://postgres:s3cret@127.0.0.1:${proxy.port}/postgres`;

    proxy.cut();
    const job = start(...args, url);
    await vi.waitFor(() => expect(job.output).toContain('Waiting'), 30_000);
    const rival = start(...args, url, '--fresh');
    expect(await rival.ended).toBe(1);
    expect(rival.output).toContain('already running');
    proxy.restore();
    expect(await job.ended).toBe(0);
    expect(job.output).not.toContain('s3cret');

    const other = start(...args, server.url);
    expect(await other.ended).toBe(1);
    expect(other.output).toContain('another fingerprint');
  },
);
