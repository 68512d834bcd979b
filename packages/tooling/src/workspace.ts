import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const workspaceRoot: string = fileURLToPath(new URL('../../..', import.meta.url));

export interface Manifest {
  name: string;
  private?: boolean;
  exports?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export interface PublicPackage {
  name: string;
  directory: string;
  manifest: Manifest;
  /** What a user can import: the name, and the name with each exported subpath. */
  entryPoints: string[];
}

export function readManifest(directory: string): Manifest {
  return JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
}

/** Every package under `packages/` that is not marked private. */
export function publicPackages(): PublicPackage[] {
  return readdirSync(join(workspaceRoot, 'packages')).flatMap((folder) => {
    const directory = join(workspaceRoot, 'packages', folder);
    if (!existsSync(join(directory, 'package.json'))) return [];
    const manifest = readManifest(directory);
    if (manifest.private) return [];
    const entryPoints = Object.keys(manifest.exports ?? {})
      .filter((subpath) => subpath !== './package.json')
      .map((subpath) => manifest.name + subpath.slice(1));
    return [{ name: manifest.name, directory, manifest, entryPoints }];
  });
}
