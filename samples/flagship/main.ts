import { CheckpointError } from '@rivulet/pipeline';
import { type CommandLine, readCommandLine, USAGE } from './command-line.js';
import { run } from './run.js';

const EXIT = { ok: 0, failed: 1, badArguments: 2, interrupted: 130 };

function explain(error: unknown): string {
  if (error instanceof CheckpointError) {
    if (error.code === 'RIVULET_CHECKPOINT_LOCKED') return 'This job is already running in another process.';
    return `${error.message}\nAdd --fresh to start over, or give another --dir.`;
  }
  const { message, code, cause } = error as NodeJS.ErrnoException;
  // A refused connection to a host with two addresses has no message.
  const text = message || code || String(error);
  const why = cause instanceof Error ? explain(cause) : '';
  return text.includes(why) ? text : `${text}\n${why}`;
}

async function main(): Promise<number> {
  let command: CommandLine;
  try {
    command = readCommandLine(process.argv.slice(2));
  } catch (error) {
    console.error(`${explain(error)}\n\n${USAGE}`);
    return EXIT.badArguments;
  }
  if (command.help) {
    console.log(USAGE);
    return EXIT.ok;
  }

  const interrupt = new AbortController();
  // Not `once`: one Ctrl-C can arrive twice, from the terminal and from npm.
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => interrupt.abort());
  // A reader that has seen enough, such as `head`, closes the pipe.
  for (const output of [process.stdout, process.stderr]) output.on('error', () => interrupt.abort());
  try {
    return (await run(command, interrupt.signal)) ? EXIT.ok : EXIT.failed;
  } catch (error) {
    const { aborted } = interrupt.signal;
    console.error(aborted ? 'Stopped. Run the same command to resume.' : explain(error));
    return aborted ? EXIT.interrupted : EXIT.failed;
  }
}

process.exitCode = await main();
