export { startMariadb } from '../../../../packages/tooling/src/servers/mariadb.js';
