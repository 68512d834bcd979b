import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { inspect, promisify } from 'node:util';
import { selectParallel } from '@rivulet/core';
import { createCluster, RedisRefusedError, RedisUnreachableError } from '@rivulet/distributed';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  hasRedis,
  type RedisCluster,
  type RedisServer,
  startRedis,
  startRedisCluster,
} from '../../tooling/src/servers/redis.js';
import { startTcpProxy } from '../../tooling/src/servers/tcp-proxy.js';

const password = 'hunter2/@';
const everythingIn = (error) => inspect(error, { depth: null, showHidden: true });
const admit = (cluster, id = randomUUID(), options = {}) =>
  selectParallel([1], (n) => n, { rateLimit: cluster.tokenBucket(id, { tokensPerSecond: 10 }), ...options });
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

test.each([
  [{}, 'redis must be a redis:// or rediss:// URL'],
  ['redis://:hunter2@127.0.0.1', 'options must be an object'],
  [{ redis: 'redis://:hunter2/@127.0.0.1' }, 'encodeURIComponent'],
  [{ redis: 'redis://:hunter2%@127.0.0.1' }, 'encodeURIComponent'],
  [{ redis: 'http://:hunter2@127.0.0.1' }, 'not such a URL'],
  [{ redis: 'redis://:hunter2@127.0.0.1?keyPrefix=a' }, 'keyPrefix'],
  [{ redis: { url: 'redis://:hunter2@127.0.0.1' } }, 'Give the URL itself'],
  [{ redis: { nodes: [] } }, 'at least one'],
  [{ redis: { nodes: [1], password } }, 'redisOptions.password'],
  [{ redis: {}, name: '' }, 'name must be'],
  [{ redis: {}, maxOutage: 1 }, 'Did you mean "maxOutageMs"'],
])('%j is refused, and no password is quoted', async (options, advice) => {
  const error = await failureOf((async () => createCluster(options))());
  expect(error.code).toBe('RIVULET_INVALID_ARGUMENT');
  expect(error.message).toContain(advice);
  expect(everythingIn(error)).not.toContain('hunter2');
});

describe.skipIf(!hasRedis())('with a Redis', () => {
  let redis: RedisServer;
  let forming: Promise<RedisCluster>;
  beforeAll(async () => {
    redis = await startRedis({ password });
    forming = startRedisCluster({ password });
  });
  afterAll(async () => {
    await redis.close();
    await (await forming).close();
  });
  const at = ({ port }) => ({ host: '127.0.0.1', port, password });

  test('keys carry the format version, and no two names and ids share one', async () => {
    await using first = createCluster({ redis: `${redis.url}/1`, name: 'a:b' });
    await using second = createCluster({ redis: { ...at(redis), db: 1 }, name: 'a' });
    await Promise.all([admit(first, '{c}'), admit(second, 'b:{c}')]);
    const keys = await redis.command('-n', 1, 'KEYS', '*');
    expect(keys).toMatch(/^rivulet:v1:\{a%3Ab:\w+:%7Bc%7D\}/m);
    expect(keys).toMatch(/^rivulet:v1:\{a:\w+:b%3A%7Bc%7D\}/m);
  });

  test.each([
    ['one server', () => `redis://:hunter3@127.0.0.1:${redis.port}`, 'WRONGPASS'],
    ['one server, with none given', () => `redis://127.0.0.1:${redis.port}`, 'NOAUTH'],
    [
      'a Redis Cluster',
      async () => ({ nodes: (await forming).nodes, redisOptions: { password: 'hunter3' } }),
      'WRONGPASS',
    ],
  ])(
    'a wrong password for %s fails without waiting, and is nowhere in the error',
    async (_, address, reply) => {
      await using cluster = createCluster({ redis: await address(), maxOutageMs: Infinity });
      const error = await failureOf(admit(cluster));
      expect(error).toBeInstanceOf(RedisRefusedError);
      expect(error.message).toContain(reply);
      expect(everythingIn(error) + everythingIn(cluster)).not.toContain('hunter');
    },
  );

  test('an error that Redis answers with is not taken for an outage', async () => {
    await redis.command('ACL', 'SETUSER', 'reader', 'on', '>hunter4', '+info');
    await using cluster = createCluster({ redis: { ...at(redis), username: 'reader', password: 'hunter4' } });
    const error = await failureOf(admit(cluster));
    expect(error).toBeInstanceOf(RedisRefusedError);
    expect(error.message).toContain('NOPERM');
  });

  test.each(['cut', 'silence'])(
    'after a %s, waiting ends clearly, and the cluster recovers',
    async (fault) => {
      await using proxy = await startTcpProxy(redis.port);
      await using cluster = createCluster({ redis: at(proxy), maxOutageMs: 200 });
      await admit(cluster);
      proxy[fault]();
      const error = await failureOf(admit(cluster));
      expect(error).toBeInstanceOf(RedisUnreachableError);
      expect(error.message).toContain('200 ms (maxOutageMs)');
      expect(everythingIn(error)).not.toContain('hunter');
      proxy.restore();
      await expect.poll(() => admit(cluster), { timeout: 10_000 }).toEqual([1]);
    },
  );

  test('a user who may not subscribe is warned', async () => {
    await redis.command('ACL', 'SETUSER', 'deaf', 'on', '>hunter4', '+@all', '~rivulet:*', 'resetchannels');
    const warnings = [];
    const note = (warning) => warnings.push(warning.message);
    process.on('warning', note);
    onTestFinished(() => void process.off('warning', note));
    await using cluster = createCluster({ redis: { ...at(redis), username: 'deaf', password: 'hunter4' } });
    cluster.work('unheard', (n) => n);
    await expect.poll(() => warnings.join(), { timeout: 10_000 }).toContain('may not subscribe');
  });

  test('a user with only the documented permissions gets values and errors back as they were', async () => {
    await redis.command('ACL', 'SETUSER', 'app', 'on', '>hunter4', '+@all', '~rivulet:*', '&rivulet:*');
    await using cluster = createCluster({ redis: { ...at(redis), username: 'app', password: 'hunter4' } });
    cluster.work('echo', (item) => item);
    const items = [
      undefined,
      1n,
      new Date(1),
      Buffer.from('a'),
      new Map([[1, { $: 2 }]]),
      new RangeError('a'),
    ];
    expect(await cluster.selectParallel(items, 'echo')).toStrictEqual(items);
  });

  test('a process frozen for longer than maxOutageMs does not blame Redis', async () => {
    await using proxy = await startTcpProxy(redis.port);
    await using cluster = createCluster({ redis: at(proxy), maxOutageMs: 600 });
    await admit(cluster);
    // The proxy freezes too, so the reply is still owed on waking.
    const admitted = admit(cluster);
    await new Promise(setImmediate);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
    expect(await admitted).toEqual([1]);
  });

  test('a flush of scripts and a restart are waited out', async () => {
    await using cluster = createCluster({ redis: redis.url });
    await admit(cluster);
    await redis.command('SCRIPT', 'FLUSH');
    await admit(cluster);
    await redis.stop();
    expect((await Promise.all([admit(cluster), redis.restart()]))[0]).toEqual([1]);
  });

  test('a Redis Cluster is reached on every node, and the restart of all is waited out', async () => {
    const { nodes, servers } = await forming;
    await using cluster = createCluster({ redis: { nodes: nodes.slice(0, 1), redisOptions: { password } } });
    const admitAll = () => Promise.all(Array.from({ length: 20 }, (_, id) => admit(cluster, `id${id}`)));
    await admitAll();
    await Promise.all(servers.map((server) => server.stop()));
    await Promise.all([admitAll(), ...servers.map((server) => server.restart())]);
    for (const server of servers) expect(await server.command('DBSIZE')).not.toBe('0');
  });

  test('close() ends a wait for Redis, may be repeated, and refuses what comes after', async () => {
    await using proxy = await startTcpProxy(redis.port);
    proxy.cut();
    const cluster = createCluster({ redis: at(proxy), maxOutageMs: Infinity });
    const waiting = failureOf(admit(cluster));
    await failureOf(admit(cluster, 'other', { signal: AbortSignal.timeout(50) }));
    await Promise.all([cluster.close(), cluster.close()]);
    expect((await waiting).code).toBe('RIVULET_CLUSTER_CLOSED');
    expect((await failureOf((async () => admit(cluster))())).code).toBe('RIVULET_CLUSTER_CLOSED');
  });

  test.concurrent.each(['up', 'cut', 'silence', 'cluster'])(
    'after close() a process exits: %s',
    async (state) => {
      await using proxy = await startTcpProxy(redis.port);
      proxy[state]?.();
      const address =
        state === 'cluster' ? { nodes: (await forming).nodes, redisOptions: { password } } : at(proxy);
      const program = `
      import { createCluster } from '@rivulet/distributed';
      const cluster = createCluster({ redis: ${JSON.stringify(address)}, name: '${state}', maxOutageMs: 200 });
      const rateLimit = cluster.tokenBucket('exit', { tokensPerSecond: 10 });
      cluster.work('double', (n) => n * 2, { rateLimit });
      console.log(String(await cluster.selectParallel([2], 'double').catch((error) => error.name)));
      await cluster.close();`;
      const args = ['--input-type=module', '--eval', program];
      const { stdout, stderr } = await promisify(execFile)(process.execPath, args, {
        timeout: 15_000,
        cwd: import.meta.dirname,
      });
      expect(stdout.trim()).toBe(state === 'up' || state === 'cluster' ? '4' : 'RedisUnreachableError');
      expect(stderr).not.toMatch(/hunter|Unhandled|\n\s+at /);
    },
  );
});
