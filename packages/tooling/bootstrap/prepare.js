// Builds core when npm installs this repository from git.
import { basename } from 'node:path';
import { install, turbo } from './toolchain.js';

// pnpm runs `prepare` after every install in the checkout, which needs no build.
if (!basename(process.env.npm_execpath ?? '').startsWith('pnpm')) {
  install(['--ignore-scripts', '--filter=rivulet', '--filter=@rivulet/core']);
  turbo(['build', '--filter=@rivulet/core']);
}
