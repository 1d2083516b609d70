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
