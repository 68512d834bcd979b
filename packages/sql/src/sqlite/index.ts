export { sqlite } from './database.js';
export type { SqliteDatabase } from './driver.js';
