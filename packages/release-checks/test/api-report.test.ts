import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { publicPackages } from '../../tooling/src/workspace.js';
import { apiReports } from '../src/api-report.js';

const packages = publicPackages();
const reports = apiReports(packages);
const reportsForRequire = apiReports(packages, 'require');

describe.for(packages)('$name', ({ name, directory }) => {
  test('offers the API in its report', async () => {
    await expect(reports.get(name)).toMatchFileSnapshot(
      `../api/${basename(directory)}.txt`,
      'If the change is meant, run `npm run api`',
    );
  });

  test('offers the same through require', () => {
    expect(reportsForRequire.get(name)).toBe(reports.get(name));
  });

  test('has no `any` in it', () => {
    expect(reports.get(name)).not.toMatch(/\bany\b/);
  });
});

test('no package that has a report has gone or become private', () => {
  const published = packages.map(({ directory }) => `${basename(directory)}.txt`);
  expect(published).toEqual(expect.arrayContaining(readdirSync(new URL('../api', import.meta.url))));
});
