import { forEachParallel } from '@rivulet/core';
import { type HealthReport, serveDiagnostics } from '@rivulet/diagnostics';

export default async function smoke(): Promise<void> {
  const server = await serveDiagnostics({ port: 0 });
  try {
    await forEachParallel([1, 2, 3], (n) => n, { name: 'smoke' });
    const read = async (path: string): Promise<string> => (await fetch(server.url + path)).text();

    const metrics = await read('/metrics');
    if (!/^rivulet_items_completed_total\{.*"smoke".*\} 3$/m.test(metrics)) throw new Error(`Got ${metrics}`);
    const health: HealthReport = JSON.parse(await read('/health'));
    if (health.status !== 'healthy') throw new Error(`Got ${health.status}`);
    if (!(await read('/')).includes('<h3>smoke</h3>')) throw new Error('The page does not show the run');
  } finally {
    await server.close();
  }
}
