// This folder runs before anything is installed or compiled, so it is JavaScript, typed through JSDoc.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {{ quiet?: boolean }} StepOptions A quiet step shows its output only if it fails. */

const root = fileURLToPath(new URL('../../..', import.meta.url));

/**
 * Installs exactly what the lockfile holds, with the pinned pnpm.
 * @param {string[]} args
 * @param {StepOptions} [options]
 * @returns {void}
 */
export function install(args, options) {
  /** @type {{ packageManager: string }} */
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  // The build needs dev dependencies whatever NODE_ENV says, and nobody may be there to answer a prompt.
  const flags = ['--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false'];
  step('npx', ['--yes', '--prefer-offline', packageManager, 'install', ...flags, ...args], options);
}

/**
 * @param {string[]} args
 * @param {StepOptions} [options]
 * @returns {void}
 */
export function turbo(args, options) {
  step('turbo', ['run', ...args], options);
}

/**
 * Runs a command in the root of the checkout, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {StepOptions} [options]
 * @returns {void}
 */
function step(command, args, { quiet = false } = {}) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd: root,
    stdio: quiet ? 'pipe' : 'inherit',
    maxBuffer: Number.POSITIVE_INFINITY,
    // On Windows, npx and turbo are batch files.
    shell: process.platform === 'win32',
    env: {
      ...process.env,
      PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH,
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_TELEMETRY_MESSAGE_DISABLED: '1',
    },
  });
  if (error) throw error;
  if (status === 0) return;
  if (quiet) console.error(`${stdout}${stderr}`);
  process.exit(status ?? 1);
}
