import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { publicPackages } from '../../tooling/src/workspace.js';
import { apiReports } from '../src/api-report.js';

const packages = publicPackages();
const reports = apiReports(packages);

test.for(packages)('$name offers the API in its report', async ({ name, directory }) => {
  await expect(reports.get(name)).toMatchFileSnapshot(
    `../api/${basename(directory)}.txt`,
    'If the change is meant, run `npm run api`',
  );
});
