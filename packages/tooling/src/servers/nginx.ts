import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from './free-port.js';
import { findInstalled } from './installed.js';
import { type ServerProcess, startServer } from './server-process.js';

export interface NginxConfig {
  /** Directives for the `http` block, such as `limit_req_zone`. */
  http?: string;
  /** Directives for the `server` block, such as locations. */
  server?: string;
}

export interface Nginx extends ServerProcess {
  /** The origin over plain HTTP, with no trailing slash. */
  url: string;
  /** The same site over TLS, under the self-signed `certificate`. */
  secureUrl: string;
  certificate: string;
  /** The folder that it serves. */
  root: string;
}

/** For `describe.skipIf(!hasNginx())`. */
export function hasNginx(): boolean {
  return findInstalled('nginx', 'nginx-light') !== undefined && findInstalled('openssl') !== undefined;
}

/** Starts an nginx that serves an empty temporary folder. */
export async function startNginx({ http = '', server = '' }: NginxConfig = {}): Promise<Nginx> {
  let home = '';
  let securePort = 0;
  const running = await startServer({
    program: findInstalled('nginx', 'nginx-light') ?? 'nginx',
    async prepare({ port, directory }) {
      home = directory;
      do securePort = await freePort();
      while (securePort === port);
      await mkdir(join(home, 'root'));
      await makeCertificate(home);
      const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
        (use) => `${use}_temp_path ${use};`,
      );
      // With no master there is no worker to outlive a kill, or to lose the right to read the folder.
      const config = `daemon off; master_process off; pid nginx.pid;
        events { worker_connections 1024; }
        http {
          access_log off; ${temporary.join(' ')}
          ${http}
          server {
            listen 127.0.0.1:${port};
            listen 127.0.0.1:${securePort} ssl;
            ssl_certificate certificate.pem; ssl_certificate_key key.pem;
            root root;
            ${server}
          }
        }`;
      await writeFile(join(home, 'nginx.conf'), config);
      return ['-p', home, '-c', join(home, 'nginx.conf'), '-e', 'stderr'];
    },
    isReady: acceptsConnections,
  });
  return {
    ...running,
    url: `http://127.0.0.1:${running.port}`,
    secureUrl: `https://127.0.0.1:${securePort}`,
    certificate: await readFile(join(home, 'certificate.pem'), 'utf8'),
    root: join(home, 'root'),
  };
}

async function makeCertificate(cwd: string): Promise<void> {
  const key = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem';
  const subject = '-subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1';
  await promisify(execFile)(
    'openssl',
    `req -x509 -days 2 ${key} ${subject} -out certificate.pem`.split(' '),
    { cwd },
  );
}

// A request would count against a test's `limit_req`.
async function acceptsConnections(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect');
  socket.destroy();
  return true;
}
