// Shadow mode: the real model is asked, and nothing that it or the bot does changes anything out there.
import type { HttpCall } from '#main/engine/world';
import type { HttpReply } from '#shared/conversation/http';
import { readMcpMessage, toolReply } from './mcp-messages';
import { mockReply } from './mock-reply';

const READING_METHODS = ['GET', 'HEAD', 'OPTIONS'];

export function writes({ asks, writes, shown }: HttpCall): boolean {
  return !asks && (writes ?? !READING_METHODS.includes(shown.method));
}

/** For a call that writes, and that no mock answers. */
export function standIn({ shown }: HttpCall): HttpReply {
  const message = readMcpMessage(shown);
  if (message) return toolReply(message, '{}');
  return mockReply({ status: 200, headers: {}, body: {} }, shown.method);
}
