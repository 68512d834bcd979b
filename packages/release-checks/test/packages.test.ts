import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { publicPackages, readManifest, workspaceRoot } from '../../tooling/src/workspace.js';

const packages = publicPackages();
const root = readManifest(workspaceRoot);
const needs = (manifest) => ({ ...manifest.dependencies, ...manifest.peerDependencies });
const reportOf = (directory) =>
  readFileSync(new URL(`../api/${basename(directory)}.txt`, import.meta.url), 'utf8');

function builtFiles(directory) {
  return readdirSync(join(directory, 'dist'))
    .filter((file) => /\.(js|d\.ts)$/.test(file))
    .map((file) => readFileSync(join(directory, 'dist', file), 'utf8'));
}

test('no package depends on itself, however indirectly', () => {
  const visit = (name, path) => {
    expect(path, `${[...path, name].join(' > ')} is a cycle`).not.toContain(name);
    const { manifest = {} } = packages.find((each) => each.name === name) ?? {};
    for (const next of Object.keys(needs(manifest))) visit(next, [...path, name]);
  };
  for (const { name } of packages) visit(name, []);
});

test('no two packages declare the same public name', () => {
  const names = packages.flatMap(({ directory }) => {
    const own = /(?<!another package:\n)^export (?:class|const|function|interface|type) (\w+)/gm;
    return [...new Set([...reportOf(directory).matchAll(own)].map(([, name]) => name))];
  });
  expect(names).toContain('selectParallel');
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

describe.for(packages)('$name', ({ name, directory, manifest, entryPoints }) => {
  test('is ready to publish, at the shared version', () => {
    expect(manifest).toMatchObject({
      version: root.version,
      license: root.license,
      engines: root.engines,
      description: expect.any(String),
      type: 'module',
      files: ['dist'],
      sideEffects: false,
    });
    expect(readFileSync(join(directory, 'README.md'), 'utf8')).toContain(name);
  });

  test('exports built code and types, for import and for require', () => {
    const { './package.json': self, ...entries } = manifest.exports;
    expect(self).toBe('./package.json');
    expect(Object.keys(entries)).toContain('.');
    for (const entry of Object.values(entries)) {
      for (const file of [
        entry.import.types,
        entry.import.default,
        entry.require.types,
        entry.require.default,
      ])
        expect(existsSync(join(directory, file)), file).toBe(true);
    }
  });

  test("shares the user's core, and gives every peer a range", () => {
    const { dependencies = {}, peerDependencies = {} } = manifest;
    expect(dependencies).not.toHaveProperty(['@rivulet/core']);
    if (name !== '@rivulet/core') expect(peerDependencies).toHaveProperty(['@rivulet/core']);
    for (const range of Object.values(peerDependencies)) expect(range).toMatch(/^(workspace:\*$|\^\d)/);
  });

  // Published as the exact version. The `internal` entries promise nothing from one release to the next.
  test('accepts only its own version of our other packages', () => {
    for (const [other, range] of Object.entries(needs(manifest)))
      if (other.startsWith('@rivulet/')) expect(range, other).toBe('workspace:*');
  });

  test("names the root's repository, if it has one, and its own folder there", () => {
    const own = root.repository && { ...root.repository, directory: `packages/${basename(directory)}` };
    expect(manifest.repository).toEqual(own);
  });

  test('imports only those of our packages that it declares', () => {
    const imported = builtFiles(directory).flatMap((text) =>
      [...text.matchAll(/^(?:import|export|\}).* ['"](@rivulet\/\w+)/gm)].map(([, other]) => other),
    );
    expect(imported.filter((other) => !(other in needs(manifest)))).toEqual([]);
  });

  test('has at run time exactly the values that its types declare', () => {
    const require = createRequire(join(directory, 'package.json'));
    const actual = entryPoints
      .filter((entry) => !entry.endsWith('/internal'))
      .flatMap((entry) => Object.keys(require(entry)));
    const declared = [...reportOf(directory).matchAll(/^export (?:class|const|function) (\w+)/gm)];
    expect(new Set(actual)).toEqual(new Set(declared.map(([, value]) => value)));
  });

  // The report cannot show this, since `name` is declared as any string.
  test('names each error after its class', () => {
    const exports = Object.entries(createRequire(join(directory, 'package.json'))(name));
    for (const [className, value] of exports)
      if (value.prototype instanceof Error)
        expect(String(value)).toMatch(new RegExp(`\\bname ?= ?"${className}"`));
  });
});
