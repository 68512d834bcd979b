import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

interface Fixtures {
  postgres: { startPostgres(): Promise<{ url: string; close(): Promise<void> }> };
  redis: {
    startRedis(): Promise<{
      url: string;
      command(...words: string[]): Promise<string>;
      close(): Promise<void>;
    }>;
  };
  mariadb: {
    startMariadb(): Promise<{
      config: { host: string; port: number; user: string; database: string };
      close(): Promise<void>;
    }>;
  };
}

/** The tests' fixture. It is TypeScript outside this unbundled build, so it is compiled here. */
export async function serverFixture<Name extends keyof Fixtures>(name: Name): Promise<Fixtures[Name]> {
  const source = fileURLToPath(
    new URL(`../../../../packages/tooling/src/servers/${name}.ts`, import.meta.url),
  );
  const built = await build({
    entryPoints: [source],
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(built.outputFiles[0]!.text)}`);
}
