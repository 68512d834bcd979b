import { install, turbo } from './toolchain.js';

const args = process.argv.slice(2);

install([]);
turbo(['build', '--output-logs=errors-only', ...args]);
// Few at a time, so that tests with real servers and processes are not starved of the processor.
turbo(['test', '--concurrency=2', '--continue=dependencies-successful', '--output-logs=new-only', ...args]);
