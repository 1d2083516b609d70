import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

/** No segment can start with a dot, so no path leads out of the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

/** Answers a request for one of the window's own files, in Electron and in a browser tab alike. */
export async function serveRendererFile(folder: string, urlPath: string): Promise<Response> {
  const path = urlPath === '/' ? '/index.html' : urlPath;
  const type = CONTENT_TYPES[extname(path)];
  const bytes = type && PLAIN_PATH.test(path) && (await readFile(join(folder, path)).catch(() => undefined));
  if (!type || !bytes) return new Response('Not found', { status: 404 });
  const headers = { 'content-type': type, 'x-content-type-options': 'nosniff', 'x-frame-options': 'DENY' };
  return new Response(bytes, { headers });
}
