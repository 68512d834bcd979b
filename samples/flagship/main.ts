import { FormatError } from '@rivulet/formats';
import { CheckpointError, StageError } from '@rivulet/pipeline';
import { type CommandLine, readCommandLine, USAGE } from './command-line.js';
import { explain } from './explain.js';
import { run } from './run.js';

const EXIT = { ok: 0, failed: 1, badArguments: 2, interrupted: 130 };

const ECHO_MS = 1000;

function advise(error: unknown): string {
  if (error instanceof CheckpointError) return 'Add --fresh to start over, or give another --dir.';
  if (error instanceof StageError) return 'Once that is mended, the same command resumes the job.';
  if (error instanceof FormatError)
    return 'The flags --encoding, --delimiter and --skip-lines say how to read it.';
  return '';
}

async function main(): Promise<number> {
  let command: CommandLine;
  try {
    command = readCommandLine(process.argv.slice(2));
  } catch (error) {
    // Node's advice for an unknown flag is about something else.
    console.error(`${explain(error).replace(/ To specify a positional .*/s, '')}\n\n${USAGE}`);
    return EXIT.badArguments;
  }
  if (command.help) {
    console.log(USAGE);
    return EXIT.ok;
  }

  const interrupt = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) {
    process.on(name, () => {
      interrupt.abort();
      // One Ctrl-C can arrive twice, from the terminal and from npm. A later one ends the process at once.
      setTimeout(() => process.on(name, () => process.exit(EXIT.interrupted)), ECHO_MS).unref();
    });
  }
  // A reader that has seen enough, such as `head`, closes the pipe.
  for (const output of [process.stdout, process.stderr]) output.on('error', () => interrupt.abort());
  try {
    return (await run(command, interrupt.signal)) ? EXIT.ok : EXIT.failed;
  } catch (error) {
    const { aborted } = interrupt.signal;
    console.error(
      aborted ? 'Stopped. Run the same command to resume.' : `${explain(error)}\n${advise(error)}`.trim(),
    );
    return aborted ? EXIT.interrupted : EXIT.failed;
  }
}

process.exitCode = await main();
