import { install, turbo } from './toolchain.js';

console.error('Installing and building...');
install([], { quiet: true });
turbo(['build', '--filter=@rivulet/samples'], { quiet: true });

await import(new URL('../../../samples/dist/soak/main.js', import.meta.url).href);
