import { join } from 'node:path';
import { run } from './command.js';
import { createProject } from './project.js';

/** The path of a Node of that major version: the running one, or else one from the npm package `node`. */
export async function nodeBinary(major: number, scratch: string): Promise<string> {
  if (process.version.startsWith(`v${major}.`)) return process.execPath;
  const directory = join(scratch, `node-${major}`);
  await createProject(directory, [`node@${major}`]);
  const binary = join(directory, 'node_modules/node/bin/node');
  const version = await run(binary, ['--version'], directory);
  if (!version.startsWith(`v${major}.`)) throw new Error(`Wanted Node ${major}, got ${version}`);
  return binary;
}
