import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * The path of `program`. When it is missing this prints how to install it and gives undefined, so that a suite
 * can use `describe.skipIf(!path)`. With CI set it throws instead, since a skipped suite would pass unseen.
 */
export function findInstalled(program: string, debianPackage: string = program): string | undefined {
  // Debian keeps servers in sbin, which is not on a user's PATH.
  const directories = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  const path = directories.map((directory) => join(directory, program)).find(isExecutable);
  return path ?? skipWithout(`${program} is not installed. Run: sudo apt-get install ${debianPackage}`);
}

export function skipWithout(advice: string): undefined {
  if (process.env.CI) throw new Error(advice);
  // Vitest drops the console output of a file whose tests are all skipped.
  process.stderr.write(`Skipping tests: ${advice}\n`);
  return undefined;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
