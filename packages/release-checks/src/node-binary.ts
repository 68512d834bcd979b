import { findCondaProgram } from '../../tooling/src/conda.js';
import { run } from './command.js';

/** The path of a Node of that major version: the running one, or else conda-forge's. */
export async function nodeBinary(major: number): Promise<string> {
  if (process.version.startsWith(`v${major}.`)) return process.execPath;
  const binary = findCondaProgram('node', `nodejs-${major}`);
  if (binary === undefined) throw new Error(`The release checks need Node ${major}. Run: .ci/conda`);
  const version = await run(binary, ['--version'], '.');
  if (!version.startsWith(`v${major}.`)) throw new Error(`Wanted Node ${major}, got ${version}`);
  return binary;
}
