import { deepStrictEqual } from 'node:assert';
import { createReadStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCsv } from '@rivulet/formats';
import { parse } from 'csv-parse';
import Papa from 'papaparse';
import { inferSchema, initParser, type Parser } from 'udsv';
import type { Report, Settings } from '../../case.js';
import { race } from '../../measure/race.js';
import { targetsFor } from '../../report/targets.js';
import { timingTable } from '../../report/timing-table.js';

type Row = Record<string, string>;

/** Touches every row, and keeps only the last. */
class Tally {
  rows = 0;
  nameLength = 0;
  last: Row | undefined;

  add(row: Row): void {
    this.rows++;
    this.nameLength += row.name!.length;
    this.last = row;
  }
}

async function loop(rows: AsyncIterable<Row>): Promise<Tally> {
  const tally = new Tally();
  for await (const row of rows) tally.add(row);
  return tally;
}

function withPapa(path: string): Promise<Tally> {
  const tally = new Tally();
  return new Promise((resolve, reject) => {
    Papa.parse<Row>(createReadStream(path, 'utf8'), {
      header: true,
      delimiter: ',',
      chunk({ data }) {
        for (const row of data) tally.add(row);
      },
      complete: () => resolve(tally),
      error: reject,
    });
  });
}

async function withUdsv(path: string): Promise<Tally> {
  const tally = new Tally();
  const add = (row: Row): void => tally.add(row);
  let parser: Parser | undefined;
  for await (const text of createReadStream(path, 'utf8')) {
    parser ??= initParser(inferSchema(text));
    parser.chunk<Row>(text, parser.stringObjs, add);
  }
  parser?.end();
  return tally;
}

async function writeSample(path: string, count: number): Promise<Tally> {
  const expected = new Tally();
  const lines = ['id,name,city,amount,day\n'];
  for (let id = 0; id < count; id++) {
    const isQuoted = id % 5 === 0;
    const name = isQuoted ? `Doe, "J" ${id}` : `Customer ${id}`;
    const row = {
      id: `${id}`,
      name,
      city: `City ${id % 997}`,
      amount: (id * 0.37).toFixed(2),
      day: `2024-03-${10 + (id % 20)}`,
    };
    expected.add(row);
    const cell = isQuoted ? `"${name.replaceAll('"', '""')}"` : name;
    lines.push(`${row.id},${cell},${row.city},${row.amount},${row.day}\n`);
  }
  await writeFile(path, lines.join(''));
  return expected;
}

export async function measure(settings: Settings): Promise<Report> {
  const count = settings.quick ? 5_000 : 500_000;
  const folder = await mkdtemp(join(tmpdir(), 'rivulet-read-csv-'));
  try {
    const file = join(folder, 'rows.csv');
    const expected = await writeSample(file, count);
    const timings = await race(settings, {
      inputs: [file],
      rounds: 3,
      contestants: {
        readCsv: (path) => loop(readCsv(path)),
        'csv-parse': (path) => loop(createReadStream(path).pipe(parse({ columns: true }))),
        'Papa Parse, chunk callback': withPapa,
        'uDSV, row callback': withUdsv,
      },
      check: (tally: Tally) => deepStrictEqual(tally, expected),
    });
    return {
      tables: [timingTable(timings, { baseline: 'readCsv', count, unit: 'row' })],
      verdicts: [targetsFor(timings, 'readCsv').atLeast(4, 'csv-parse')],
    };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
