import { spawnSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findInstalled } from './installed.js';
import { type ServerProcess, startServer } from './server-process.js';

export interface Series {
  labels: Record<string, string>;
  value: number;
}

export interface Prometheus extends ServerProcess {
  /** Evaluates PromQL at the present moment. Rejects if Prometheus refuses it. */
  query(expression: string): Promise<Series[]>;
}

type QueryAnswer =
  | { status: 'success'; data: { result: { metric: Record<string, string>; value: [number, string] }[] } }
  | { status: 'error'; error: string };

/** For `describe.skipIf(!hasPrometheus())`. */
export function hasPrometheus(): boolean {
  return findInstalled('prometheus') !== undefined && findInstalled('promtool') !== undefined;
}

/** Starts a Prometheus that scrapes `/metrics` of `target` as the job `rivulet`. Its first scrape takes about 5 s. */
export async function startPrometheus(target: string): Promise<Prometheus> {
  const config = {
    global: { scrape_interval: '500ms' },
    scrape_configs: [{ job_name: 'rivulet', static_configs: [{ targets: [new URL(target).host] }] }],
  };
  const server = await startServer({
    program: 'prometheus',
    async prepare({ port, directory }) {
      const configPath = join(directory, 'prometheus.yml');
      await writeFile(configPath, JSON.stringify(config));
      return [
        `--config.file=${configPath}`,
        `--storage.tsdb.path=${join(directory, 'data')}`,
        `--web.listen-address=127.0.0.1:${port}`,
      ];
    },
    isReady: async (port) => (await fetch(`http://127.0.0.1:${port}/-/ready`)).ok,
  });
  const query = async (expression: string): Promise<Series[]> => {
    const search = new URLSearchParams({ query: expression });
    const response = await fetch(`http://127.0.0.1:${server.port}/api/v1/query?${search}`);
    const answer = (await response.json()) as QueryAnswer;
    if (answer.status === 'error') throw new Error(`${expression}: ${answer.error}`);
    return answer.data.result.map(({ metric, value }) => ({
      labels: metric,
      value: Number(value[1].replace('Inf', 'Infinity')),
    }));
  };
  return { ...server, query };
}

/** Runs promtool with `input` on its stdin, and gives its exit status and all that it printed. */
export function promtool(args: string[], input = ''): { status: number | null; output: string } {
  const { status, stdout, stderr } = spawnSync('promtool', args, { input, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}
