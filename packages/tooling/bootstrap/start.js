import { install, turbo } from './toolchain.js';

console.error('Installing and building...');
install([], { quiet: true });
turbo(['build', '--filter=@rivulet/samples'], { quiet: true });

// npm moves to the root of the checkout, but a relative argument means where the user typed it.
process.chdir(process.env.INIT_CWD ?? '.');
// In this process, so that the job gets the arguments and the signals.
await import(new URL('../../../samples/dist/flagship/main.js', import.meta.url).href);
