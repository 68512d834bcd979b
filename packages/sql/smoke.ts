import { BulkLoadError, bulkInsert, type Database } from '@rivulet/sql';

export default async function smoke(): Promise<void> {
  const db: Database = {
    maxConnections: 1,
    batchSize: 1,
    connect: () => Promise.reject(new Error('No driver')),
    classify: () => ({ kind: 'other' }),
  };
  const error: unknown = await bulkInsert(db, 'users', [{ id: 1 }]).catch((reason: unknown) => reason);
  if (!(error instanceof BulkLoadError) || error.message !== 'No driver') throw new Error(`Got ${error}`);
}
