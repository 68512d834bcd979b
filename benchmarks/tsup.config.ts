import { defineConfig } from 'tsup';

// Types are stripped ahead of time because loaders add code (keepNames) to what is being timed.
// Nothing is bundled, so that cases can be found, and run, as the files they are in src.
export default defineConfig({
  entry: ['src/**/*.ts'],
  format: 'esm',
  target: 'node20',
  bundle: false,
  clean: true,
});
