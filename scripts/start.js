// Builds the page and serves it on localhost. PORT chooses the port; if that is taken, any free one is used.

import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { root } from './shell.js';

await import('./build.js');

const page = join(root, 'dist/index.html');
const server = createServer(({ url = '' }, response) => {
  if (/^\/(index\.html)?(\?|$)/.test(url))
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(readFileSync(page));
  else response.writeHead(404).end('Not found');
});
server.once('error', () => server.listen(0, '127.0.0.1'));
server.on('listening', () => {
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  console.log(
    `\ncreditcycle is at http://localhost:${port}/ (Ctrl+C stops it).\nIt also opens without a server: ${page}`,
  );
});
server.listen(Number(process.env.PORT ?? 5173), '127.0.0.1');
