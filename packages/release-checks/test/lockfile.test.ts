import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspaceRoot } from '../../tooling/src/workspace.js';

test('the lockfile holds no URL, so it installs from any registry', () => {
  const lines = readFileSync(join(workspaceRoot, 'pnpm-lock.yaml'), 'utf8').split('\n');
  // A deprecation notice is its author's prose, and nothing is fetched from it.
  expect(lines.filter((line) => /:\/\/|tarball:/.test(line) && !/^\s*deprecated:/.test(line))).toEqual([]);
});
