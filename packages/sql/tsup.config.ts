import { libraryBuild } from '../tooling/src/tsup.js';

export default libraryBuild({
  entry: {
    index: 'src/index.ts',
    postgres: 'src/postgres/index.ts',
    mysql: 'src/mysql/index.ts',
    mssql: 'src/mssql/index.ts',
    sqlite: 'src/sqlite/index.ts',
  },
});
