import { mssql } from '@rivulet/sql/mssql';
import { mysql } from '@rivulet/sql/mysql';
import { postgres } from '@rivulet/sql/postgres';
import { sqlite } from '@rivulet/sql/sqlite';
import { expect, test } from 'vitest';

test.each(Object.entries({ postgres, mysql, mssql, sqlite }))(
  '%s refuses a URL as a wrong argument, and does not repeat it',
  (name, adapter) => {
    const wrap = () => adapter('db://me:secret@localhost');
    expect(wrap).toThrow(`${name}() needs a`);
    expect(wrap).toThrow(
      expect.objectContaining({
        code: 'RIVULET_INVALID_ARGUMENT',
        message: expect.not.stringContaining('secret'),
      }),
    );
  },
);
