import { type CommandLine, readCommandLine, USAGE } from './command-line.js';
import { hashDirectory } from './hash-directory.js';
import { SHORT_LIST } from './report.js';

const EXIT = { ok: 0, passesDisagree: 1, badArguments: 2, interrupted: 130 };

async function main(): Promise<number> {
  let command: CommandLine;
  try {
    command = readCommandLine(process.argv.slice(2));
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE.split('\n')[0]}`);
    return EXIT.badArguments;
  }
  if (command.help) {
    console.log(USAGE);
    return EXIT.ok;
  }

  const interrupt = new AbortController();
  // Not `once`: one Ctrl-C can arrive twice, from the terminal and from npm.
  process.on('SIGINT', () => interrupt.abort());
  // A reader that has seen enough, such as `head`, closes the pipe.
  for (const output of [process.stdout, process.stderr]) output.on('error', () => interrupt.abort());
  try {
    const listLimit = command.all ? Number.POSITIVE_INFINITY : SHORT_LIST;
    const agreed = await hashDirectory(command.directory, listLimit, interrupt.signal);
    return agreed ? EXIT.ok : EXIT.passesDisagree;
  } catch (error) {
    if (!interrupt.signal.aborted) throw error;
    console.error('Interrupted.');
    return EXIT.interrupted;
  }
}

process.exitCode = await main();
