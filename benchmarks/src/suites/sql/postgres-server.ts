import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

interface Server {
  url: string;
  close(): Promise<void>;
}

/** The tests' fixture. It is TypeScript outside this unbundled build, so it is compiled here. */
export async function startPostgres(): Promise<Server> {
  const source = fileURLToPath(
    new URL('../../../../packages/tooling/src/servers/postgres.ts', import.meta.url),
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
  return fixture.startPostgres();
}
