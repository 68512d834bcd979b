import { install, turbo } from './toolchain.js';

const args = process.argv.slice(2);

install([]);
turbo(['build', '--output-logs=errors-only', ...args]);
// One package at a time: tests that measure time must not compete for the processor.
turbo(['test', '--concurrency=1', '--continue=dependencies-successful', '--output-logs=new-only', ...args]);
