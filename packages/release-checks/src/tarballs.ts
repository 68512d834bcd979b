import { join } from 'node:path';
import { type PublicPackage, publicPackages } from '../../tooling/src/workspace.js';
import { run } from './command.js';

export function tarballPath({ name }: PublicPackage, scratch: string): string {
  return join(scratch, `${name.replace('@', '').replace('/', '-')}.tgz`);
}

/** pnpm rather than npm: it resolves `workspace:` ranges and adds the root's LICENSE. */
export async function pack(pkg: PublicPackage, scratch: string): Promise<void> {
  await run('pnpm', ['pack', '--out', tarballPath(pkg, scratch)], pkg.directory);
}

/** What to install to use `pkg`: its tarball and its peers, with tarballs for those of our own that it needs. */
export function installSpecs(pkg: PublicPackage, scratch: string): string[] {
  const { dependencies, peerDependencies = {} } = pkg.manifest;
  const ours = publicPackages().filter(({ name }) => name in { ...dependencies, ...peerDependencies });
  const peers = Object.entries(peerDependencies)
    .filter(([peer]) => !ours.some(({ name }) => name === peer))
    .map(([peer, range]) => `${peer}@${range}`);
  return [
    ...new Set([tarballPath(pkg, scratch), ...peers, ...ours.flatMap((p) => installSpecs(p, scratch))]),
  ];
}
