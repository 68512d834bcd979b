import { execFile } from 'node:child_process';

// Without what the calling package manager exported, a command behaves as it does in a user's own shell.
// NODE_PATH above all: pnpm points it at the workspace, where `require` would find undeclared dependencies.
const INHERITED_BY_ACCIDENT =
  /^(NODE_PATH|NODE_ENV|npm_(config_(user_agent|recursive)|package_.*|lifecycle_.*))$/;
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !INHERITED_BY_ACCIDENT.test(name)),
);

/** Resolves to the standard output. Rejects with all the output if the command fails or takes too long. */
export function run(command: string, args: string[], cwd: string, timeoutMs = 540_000): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, timeout: timeoutMs, maxBuffer: 2 ** 26 }, (error, stdout) => {
      if (!error) resolve(stdout);
      else
        reject(new Error(`${error.killed ? `No exit in ${timeoutMs} ms. ` : ''}${error.message}\n${stdout}`));
    });
  });
}
