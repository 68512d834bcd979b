import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { blocks } from './download-body.js';

// Run with `fork`. Answers /<n> with n megabytes, and sends its port to the parent.
const server = createServer((request, response) => {
  const megabytes = Number(request.url?.slice(1));
  response.writeHead(200, { 'content-length': megabytes * 1e6, etag: `"${megabytes}"` });
  Readable.from(blocks(megabytes)).pipe(response);
});
server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
process.once('disconnect', () => process.exit());
