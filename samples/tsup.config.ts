import { libraryBuild } from '../packages/tooling/src/tsup.js';

export default libraryBuild({
  entry: {
    'flagship/main': 'flagship/main.ts',
    'flagship/api': 'flagship/api.ts',
    'flagship/index': 'flagship/index.ts',
    'soak/main': 'soak/main.ts',
    'soak/probe': 'soak/probe.ts',
    'soak/index': 'soak/index.ts',
    'hashing/main': 'hashing/main.ts',
    'hashing/hash-worker': 'hashing/hash-worker.ts',
    'observed-job': 'observability/job.ts',
    'summarize-log': 'logs/summarize.ts',
    llm: 'llm/main.ts',
    crawler: 'crawler/main.ts',
    'db-copy': 'db-copy/main.ts',
    migration: 'migration/main.ts',
    'webhook-service': 'webhooks/service.ts',
  },
  format: 'esm',
  dts: false,
});
