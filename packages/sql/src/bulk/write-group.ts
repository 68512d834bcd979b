import type { Connection, Database } from '../adapter.js';
import type { Group, Reject } from './groups.js';

/** Writes a group. If the server refuses it, splits it until each row at fault stands alone. */
export function writeGroup(
  db: Database,
  connection: Connection,
  group: Group,
  reject: Reject,
): Promise<number> {
  const write = async (start: number, end: number): Promise<number> => {
    if (start === end) return 0;
    const rows = end - start === group.rows.length ? group.rows : group.rows.slice(start, end);
    try {
      return await connection.savepoint(() => connection.write({ ...group.target, rows }));
    } catch (error) {
      const { kind, index: row = -1, column } = db.classify(error);
      if (kind !== 'bad-row') throw error;
      if (rows.length === 1) {
        reject(group.positions?.[start] ?? start, error, column);
        return 0;
      }
      // What follows a known row is halved too, so that many bad rows do not take quadratic time.
      const cuts = row >= 0 && row < rows.length ? [start, start + row, start + row + 1] : [start];
      cuts.push((cuts.at(-1)! + end) >>> 1, end);
      let count = 0;
      for (let i = 1; i < cuts.length; i++) count += await write(cuts[i - 1]!, cuts[i]!);
      return count;
    }
  };
  return write(0, group.rows.length);
}
