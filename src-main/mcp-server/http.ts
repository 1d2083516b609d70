import { webcrypto } from 'node:crypto';
import { WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import { LIMITS } from '#shared/limits';
import type { Offer } from './offer';
import { connectOffer } from './server';

// The SDK expects this global, which Node 18 lacks.
if (!('crypto' in globalThis)) Object.assign(globalThis, { crypto: webcrypto });

/** Answers one request of Streamable HTTP. There are no sessions, so a client outlives a restart. */
export async function answerRequest(offer: Offer, request: Request): Promise<Response> {
  const transport = new WebStandardStreamableHTTPServerTransport({
    enableJsonResponse: true,
    maxRequestBodySize: LIMITS.fileBytes,
  });
  const server = await connectOffer(offer, transport);
  try {
    return await transport.handleRequest(request);
  } finally {
    await server.close();
  }
}

/** The same for a message that is already parsed, and perhaps never crossed a socket. */
export async function answerMessage(
  offer: Offer,
  message: unknown,
): Promise<{ status: number; body?: unknown }> {
  const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
  const request = new Request('http://localhost/', {
    method: 'POST',
    headers,
    body: JSON.stringify(message),
  });
  const response = await answerRequest(offer, request);
  const text = await response.text();
  return { status: response.status, body: text === '' ? undefined : JSON.parse(text) };
}
