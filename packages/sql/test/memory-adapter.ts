import type { Connection, Database, Table } from '@rivulet/sql';

type Row = Record<string, unknown>;

/** A database of one table, written from the public interface alone. `before` can delay or fail any call. */
export function memoryDatabase(before: (call: string, rows?: readonly Row[]) => unknown = () => {}) {
  const state = { rows: [] as Row[], calls: [] as string[], open: 0, columns: ['id', 'v'] };
  const step = async (call: string, rows?: readonly Row[]) => {
    state.calls.push(call);
    await before(call, rows);
  };
  const connect = async (): Promise<Connection> => {
    await step('connect');
    state.open++;
    let pending: Row[] = [];
    let cut = (_: Error) => {};
    const destroyed = new Promise<never>((_, reject) => {
      cut = reject;
    });
    destroyed.catch(() => {});
    const send = (call: string, rows?: readonly Row[]) => Promise.race([step(call, rows), destroyed]);
    return {
      query: () => send('query').then(() => ({ rows: [], rowCount: 0 })),
      createTable: () => Promise.reject(new Error('It has one table')),
      begin: () => send('begin'),
      async commit() {
        await send('commit');
        state.rows.push(...pending.splice(0));
      },
      async rollback() {
        await send('rollback');
        pending = [];
      },
      async savepoint(work) {
        await send('savepoint');
        const { length } = pending;
        return work().catch((error) => {
          pending.length = length;
          throw error;
        });
      },
      async describe(name): Promise<Table> {
        await send('describe');
        return { ...name, columns: state.columns.map((each) => ({ name: each, type: '', writable: true })) };
      },
      async write({ rows }) {
        await send('write', rows);
        for (const row of rows) {
          if (row.v === null) throw Object.assign(new Error('v is null'), { kind: 'bad-row' });
          pending.push(row);
        }
        return rows.length;
      },
      release() {
        state.open--;
        state.calls.push('release');
      },
      destroy() {
        state.open--;
        state.calls.push('destroy');
        cut(Object.assign(new Error('Closed'), { kind: 'connection' }));
      },
    };
  };
  const db: Database = {
    maxConnections: 4,
    batchSize: 2,
    connect,
    classify: (error) => ({ kind: (error as { kind?: 'bad-row' | 'connection' })?.kind ?? 'other' }),
  };
  return { db, state };
}
