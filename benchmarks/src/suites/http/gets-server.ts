import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const BODY: Buffer = Buffer.alloc(1024, 'x');
const server = createServer((_, response) => response.end(BODY));

server.keepAliveTimeout = 60_000;
server.listen(0, '127.0.0.1', () => process.send!((server.address() as AddressInfo).port));
process.on('disconnect', () => process.exit());
