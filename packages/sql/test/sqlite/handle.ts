import { onTestFinished } from 'vitest';

/** Opens a database that is closed when the test ends. */
export function opener(Driver) {
  return (schema: string, path = ':memory:', options = {}) => {
    const db = new Driver(path, options);
    onTestFinished(() => void db.close());
    db.exec(schema);
    return db;
  };
}

export function valuesOf(db, sql: string) {
  return db
    .prepare(sql)
    .all()
    .map((row) => Object.values(row)[0]);
}

export const numbered = (length: number) => Array.from({ length }, (_, id) => ({ id }));
