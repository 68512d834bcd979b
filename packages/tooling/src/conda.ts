import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { skipWithout } from './servers/installed.js';
import { workspaceRoot } from './workspace.js';

/** As `findInstalled`, for a program that Debian lacks and `.ci/conda` installs from conda-forge. */
export function findCondaProgram(program: string, environment: string): string | undefined {
  const path = join(workspaceRoot, '.programs', environment, 'bin', program);
  return existsSync(path)
    ? path
    : skipWithout(`${program} is not installed from conda-forge. Run: .ci/conda`);
}
