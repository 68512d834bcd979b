export type { MysqlPool } from './driver.js';
export { mysql } from './mysql.js';
