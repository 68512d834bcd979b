import { libraryBuild } from '../packages/tooling/src/tsup.js';

export default libraryBuild({
  entry: {
    main: 'src/main.ts',
    'hash-worker': 'src/hash-worker.ts',
    'observed-job': 'observability/job.ts',
    'summarize-log': 'logs/summarize.ts',
    'webhook-service': 'webhooks/service.ts',
  },
  format: 'esm',
  dts: false,
});
