import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

interface Server {
  config: { host: string; port: number; user: string; database: string };
  close(): Promise<void>;
}

/** The tests' fixture. It is TypeScript outside this unbundled build, so it is compiled here. */
export async function startMariadb(): Promise<Server> {
  const source = fileURLToPath(
    new URL('../../../../packages/tooling/src/servers/mariadb.ts', import.meta.url),
  );
  const built = await build({
    entryPoints: [source],
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  });
  const fixture = await import(
    `data:text/javascript,${encodeURIComponent(built.outputFiles[0]?.text ?? '')}`
  );
  return fixture.startMariadb();
}
