import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readManifest, workspaceRoot } from '../../tooling/src/workspace.js';
import { run } from '../src/command.js';
import { createProject } from '../src/project.js';
import { LOADERS, readSmoke, runSmoke, typeCheckSmoke } from '../src/smoke.js';

const core = join(workspaceRoot, 'packages/core');
const project = mkdtempSync(join(tmpdir(), 'rivulet-git-'));
const smoke = readSmoke(core).replaceAll("'@rivulet/core'", "'rivulet'");

beforeAll(async () => {
  const commit = (await run('git', ['rev-parse', 'HEAD'], workspaceRoot)).trim();
  await createProject(project, [`git+${pathToFileURL(workspaceRoot).href.replace(/\/$/, '')}#${commit}`]);
});
afterAll(() => rmSync(project, { recursive: true }));

test.each(LOADERS)('rivulet, installed from git, runs through %s', (loader) =>
  runSmoke(project, smoke, ['rivulet'], process.execPath, loader),
);

test('rivulet, installed from git, has types for import and require', () => typeCheckSmoke(project, smoke));

test('rivulet has the dependencies of core', () => {
  expect(readManifest(join(project, 'node_modules/rivulet')).dependencies).toEqual(
    readManifest(core).dependencies,
  );
});
