import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { findInstalled } from './installed.js';
import { type MysqlServer, startMysqlFamily } from './mysql-family.js';

const find = (): string | undefined => findInstalled('mariadbd', 'mariadb-server');

/** For `describe.skipIf(!hasMariadb())`. */
export function hasMariadb(): boolean {
  return find() !== undefined;
}

export function startMariadb(): Promise<MysqlServer> {
  return startMysqlFamily({
    program: find() ?? 'mariadbd',
    initialize: (args) =>
      promisify(execFile)('mariadb-install-db', [
        ...args,
        '--auth-root-authentication-method=normal',
        '--skip-test-db',
      ]),
  });
}
