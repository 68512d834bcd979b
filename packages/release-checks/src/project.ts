import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { run } from './command.js';

/** Makes a new npm project in `directory`, as a user would, and installs `specs` into it. */
export async function createProject(directory: string, specs: string[]): Promise<void> {
  await mkdir(directory, { recursive: true });
  await writeFile(join(directory, 'package.json'), '{ "private": true }\n');
  await run('npm', ['install', '--no-audit', '--no-fund', ...specs], directory);
}
