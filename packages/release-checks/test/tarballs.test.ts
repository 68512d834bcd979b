import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { publicPackages, workspaceRoot } from '../../tooling/src/workspace.js';
import { run } from '../src/command.js';
import { nodeBinary } from '../src/node-binary.js';
import { createProject } from '../src/project.js';
import { LOADERS, readSmoke, runSmoke, typeCheckSmoke } from '../src/smoke.js';
import { installSpecs, pack, tarballPath } from '../src/tarballs.js';

const NODE_MAJORS = [20, 24];
const scratch = mkdtempSync(join(tmpdir(), 'rivulet-tarballs-'));
const nodes = new Map<number, string>();
const read = (...path) => readFileSync(join(...path), 'utf8');

beforeAll(async () => {
  for (const pkg of publicPackages()) await pack(pkg, scratch);
  for (const major of NODE_MAJORS) nodes.set(major, await nodeBinary(major));
});
afterAll(() => rmSync(scratch, { recursive: true }));

for (const pkg of publicPackages()) {
  describe.concurrent(pkg.name, () => {
    const tarball = tarballPath(pkg, scratch);
    // A project each, so that no package gets an undeclared dependency from another.
    const project = join(scratch, basename(pkg.directory));
    const installed = join(project, 'node_modules', pkg.name);
    // The only install scripts are those of peers that no smoke test loads, and better-sqlite3's takes minutes.
    beforeAll(() => createProject(project, ['--ignore-scripts', ...installSpecs(pkg, scratch)]));

    test('passes publint', () => run('publint', ['run', tarball, '--strict'], scratch));

    test('passes are-the-types-wrong', () => run('attw', [tarball, '--no-definitely-typed'], scratch));

    test('carries the licence and its README', () => {
      expect(read(installed, 'LICENSE')).toBe(read(workspaceRoot, 'LICENSE'));
      expect(read(installed, 'README.md')).toBe(read(pkg.directory, 'README.md'));
    });

    test('has types for import and require', () => typeCheckSmoke(project, readSmoke(pkg.directory)));

    // One at a time, since they write the same files.
    for (const major of NODE_MAJORS) {
      test.sequential.each(LOADERS)(`runs through %s on Node ${major}`, (loader) =>
        runSmoke(project, readSmoke(pkg.directory), pkg.entryPoints, nodes.get(major)!, loader),
      );
    }
  });
}

// The workspace's tests run on Node 20, which lacks the module.
test('the SQLite tests pass with node:sqlite on Node 24', async () => {
  const vitest = join(workspaceRoot, 'node_modules/vitest/vitest.mjs');
  const only = ['test/sqlite.test.ts', '--testNamePattern=node:sqlite', '--typecheck.enabled=false'];
  const output = await run(nodes.get(24)!, [vitest, 'run', ...only], join(workspaceRoot, 'packages/sql'));
  // A pattern that matches nothing would skip everything and succeed.
  expect(output).toMatch(/Tests .*\d+ passed/);
});
