import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import type { HttpCall } from '#main/engine/world';
import type { Playing } from '#main/network/mock-player';
import { Network } from '#main/network/network';
import type { HttpRequest } from '#shared/conversation/http';
import type { Document } from '#shared/documents/kinds';
import { mockFile } from '#shared/documents/mocks';

export async function serve(answer: (response: ServerResponse, request: IncomingMessage) => unknown) {
  const received: { url?: string; headers: string[]; body: string }[] = [];
  const server = createServer(async (request, response) => {
    received.push({ url: request.url, headers: request.rawHeaders, body: await text(request) });
    answer(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { host, url: `http://${host}`, received };
}

export function mocksOf(files: Record<string, object[]>): Document<'mocks'>[] {
  return Object.entries(files).map(([file, routes]) => ({
    kind: 'mocks',
    file,
    content: mockFile.parse({ routes }),
  }));
}

export function openNetwork(
  allowed: string[],
  files: Record<string, object[]> = {},
  playing: Playing = {},
): Network {
  const mocks = mocksOf(files);
  const network = new Network({ mocks: () => mocks, allowedHosts: () => allowed, ...playing });
  onTestFinished(() => network.close());
  return network;
}

export function call(url: string, parts: Partial<HttpRequest> = {}, rest: Partial<HttpCall> = {}): HttpCall {
  const request = { method: 'GET', url, headers: [], ...parts };
  return { request, shown: request, timeoutMs: 10_000, maxReplyBytes: 1_000_000, ...rest };
}
