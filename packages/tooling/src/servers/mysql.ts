import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { findCondaProgram } from '../conda.js';
import { type MysqlServer, startMysqlFamily } from './mysql-family.js';

// Not from the PATH, where Debian's `mysqld` is MariaDB.
const find = (): string | undefined => findCondaProgram('mysqld', 'mysql-server-8.4');

/** For `describe.skipIf(!hasMysql())`. */
export function hasMysql(): boolean {
  return find() !== undefined;
}

export function startMysql(): Promise<MysqlServer> {
  const program = find() ?? 'mysqld';
  return startMysqlFamily({
    program,
    // The X protocol would listen on a fixed port of every interface.
    args: ['--loose-mysqlx=OFF'],
    initialize: (args) => promisify(execFile)(program, [...args, '--initialize-insecure']),
  });
}
