import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { serverFixture } from '../sql/server-fixture.js';

export interface Member {
  /** Sends a request to the process's `serve`, and gives its answer. */
  ask<Answer>(request: object): Promise<Answer>;
}

export interface Fleet {
  url: string;
  /** Starts a process that runs `module`, and waits until it serves. */
  join(module: URL, settings?: object): Promise<Member>;
  /** The CPU time that Redis has used so far, user and system. */
  redisCpuMs(): Promise<number>;
}

/** Gives `work` an empty Redis, and afterwards ends it and every process that joined. */
export async function withFleet<R>(work: (fleet: Fleet) => Promise<R>): Promise<R> {
  const server = await (await serverFixture('redis')).startRedis();
  const children: ChildProcess[] = [];
  const join = async (module: URL, settings: object = {}): Promise<Member> => {
    const argument = JSON.stringify({ url: server.url, ...settings });
    const child = fork(module, [argument], { execArgv: [], serialization: 'advanced' });
    children.push(child);
    const died = once(child, 'exit').then(([code]) => {
      throw new Error(`${module.pathname} ended with ${code}.`);
    });
    const answer = async <Answer>(): Promise<Answer> =>
      (await Promise.race([once(child, 'message'), died]))[0];
    await answer();
    return {
      ask(request) {
        child.send(request);
        return answer();
      },
    };
  };
  const redisCpuMs = async (): Promise<number> => {
    const readings = (await server.command('INFO', 'cpu')).matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm);
    return [...readings].reduce((sum, [, seconds]) => sum + Number(seconds) * 1000, 0);
  };
  try {
    return await work({ url: server.url, join, redisCpuMs });
  } finally {
    for (const child of children) child.kill('SIGKILL');
    await server.close();
  }
}
