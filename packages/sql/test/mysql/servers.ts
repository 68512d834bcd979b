import type { Pool } from 'mysql2/promise';
import { hasMariadb, startMariadb } from '../../../tooling/src/servers/mariadb.js';
import { hasMysql, startMysql } from '../../../tooling/src/servers/mysql.js';

export type { MysqlServer } from '../../../tooling/src/servers/mysql-family.js';

export const mysqlServers = [
  { name: 'MariaDB', isInstalled: hasMariadb(), start: startMariadb },
  { name: 'MySQL', isInstalled: hasMysql(), start: startMysql },
];

export async function recreate(pool: Pool, table: string, definition: string) {
  await pool.query(`DROP TABLE IF EXISTS ${table}`);
  await pool.query(`CREATE TABLE ${table} ${definition}`);
}
