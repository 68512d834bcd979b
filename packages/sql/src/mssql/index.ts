export { mssql } from './database.js';
export type { MssqlPool } from './session.js';
