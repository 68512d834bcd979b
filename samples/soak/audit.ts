import { scoreOf } from '../flagship/scores-api.js';
import { cellsOf } from './input.js';

export interface StoredRow {
  id: string;
  position: number;
  fields: string;
  score: number;
}

export interface Audit {
  stored: number;
  dead: number;
  problems: string[];
}

function parseLetter(line: string): { id?: string; error?: string } | undefined {
  try {
    return JSON.parse(line);
  } catch {
    // A kill can tear a line. Its row counts as lost unless it was written again.
    return undefined;
  }
}

/** Accounts for each row of the input, without the job's own check or any of the packages. */
export async function audit(
  rows: number,
  table: AsyncIterable<StoredRow>,
  deadLetters: string,
): Promise<Audit> {
  const findings = new Map<string, { count: number; example: string }>();
  const find = (what: string, example: string): void => {
    const first = findings.get(what) ?? { count: 0, example };
    findings.set(what, { ...first, count: first.count + 1 });
  };
  const seen = new Uint8Array(rows + 1);
  const account = (id: string): number => {
    const n = Number(id.slice(1));
    if (!(n >= 1 && n <= rows) || id !== cellsOf(n).id) find('not in the input', id);
    else if (seen[n]) find('there twice', id);
    else seen[n] = 1;
    return n;
  };

  let [stored, dead] = [0, 0];
  for await (const { id, position, fields, score } of table) {
    stored++;
    const n = account(id);
    if (position !== n || score !== scoreOf(id) || fields !== JSON.stringify(cellsOf(n))) find('wrong', id);
  }
  for (const letter of deadLetters.split('\n').map(parseLetter)) {
    if (letter === undefined) continue;
    dead++;
    account(String(letter.id));
    // Or a job could pass by giving up on every row that meets an outage.
    if (!/\b422\b/.test(letter.error ?? '')) find('given up without cause', `${letter.id}: ${letter.error}`);
  }
  for (let n = 1; n <= rows; n++) if (!seen[n]) find('lost', cellsOf(n).id);
  const problems = [...findings].map(
    ([what, { count, example }]) => `Rows ${what}: ${count}, such as ${example}`,
  );
  return { stored, dead, problems };
}
