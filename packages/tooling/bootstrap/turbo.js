import { turbo } from './toolchain.js';

turbo(process.argv.slice(2));
