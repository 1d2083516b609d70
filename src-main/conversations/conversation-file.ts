// A conversation as a file that can be handed on. It is the stored format, so it replays anywhere.
import { z } from 'zod';
import { explainDiskError } from '#main/project/disk';
import { writeAtomically } from '#main/project/write-atomically';
import { replyText } from '#shared/conversation/said';
import { Refusal } from '#shared/problems/refusal';
import { unpack } from '#shared/values/pack';
import { replyOf, type Conversation } from './conversation';
import { conversationFormat } from './conversation-format';

export async function writeConversation(conversation: Conversation, path: string): Promise<void> {
  await writeAtomically(path, Buffer.from(conversationFormat.write(conversation))).catch((error: unknown) => {
    throw explainDiskError(error, path);
  });
}

export function readConversation(text: string): Conversation {
  try {
    const stored = unpack(text);
    if (z.object({ format: z.int() }).parse(stored).format <= conversationFormat.version) {
      const conversation = conversationFormat.read(stored);
      // The format trusts the turns that Botbench wrote. These must at least be fit to show.
      for (const position of conversation.moments.keys()) replyText(replyOf(conversation, position));
      return conversation;
    }
  } catch {
    throw new Refusal('invalid', 'This file holds no conversation. Choose one that Botbench has saved.');
  }
  throw new Refusal('invalid', 'A newer Botbench saved this conversation. Update Botbench to open it.');
}
