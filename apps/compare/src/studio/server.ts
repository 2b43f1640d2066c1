// Serves a fixed list of pages to this machine. No path of a request ever reaches the file system.
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { InputError } from '@thermolag/core';
import { messageOf } from '../failure.js';

/** By file name. */
export type Pages = ReadonlyMap<string, () => Promise<string | Uint8Array>>;

interface Reply {
  readonly status: number;
  readonly body: string | Uint8Array;
  readonly type?: string;
}

const ADDRESS = '127.0.0.1';

/** Any other name may be that of a web site which resolves to this machine. A tunnel may change the port. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

const HEADERS = {
  Allow: 'GET, HEAD',
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
};

async function replyTo({ headers, method, url = '/' }: IncomingMessage, pages: Pages): Promise<Reply> {
  if (!OWN_HOST.test(headers.host ?? '')) return { status: 403, body: `Open the studio at ${ADDRESS} or localhost.` };
  if (method !== 'GET' && method !== 'HEAD') return { status: 405, body: 'The studio is only read.' };
  const name = url.split('?')[0].slice(1) || 'index.html';
  const read = pages.get(name);
  if (!read) return { status: 404, body: 'There is no such page.' };
  try {
    return { status: 200, body: await read(), type: TYPES[extname(name)] };
  } catch (error) {
    return { status: 500, body: messageOf(error) };
  }
}

function explain({ code, message }: NodeJS.ErrnoException, port: number): InputError {
  const fault =
    code === 'EADDRINUSE'
      ? `Port ${port} is taken, perhaps by another studio.`
      : `Port ${port} cannot be used (${message}).`;
  return new InputError(fault, 'Name another, or give --port 0 for any free one.', { key: '--port' });
}

/** Gives the address once the server listens. */
export async function serve(pages: Pages, port: number): Promise<string> {
  const server = createServer(async (request, response) => {
    const { status, body, type = 'text/plain' } = await replyTo(request, pages);
    response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(port, ADDRESS), 'listening').catch((error) => {
    throw explain(error, port);
  });
  return `http://${ADDRESS}:${(server.address() as AddressInfo).port}/`;
}
