// A conversation as a file that can be handed on. It is the stored format, so it replays anywhere.
import { explainDiskError } from '#main/project/disk';
import { writeAtomically } from '#main/project/write-atomically';
import { readStored } from '#main/storage/stored-format';
import { replyText } from '#shared/conversation/said';
import { Refusal } from '#shared/problems/refusal';
import { replyOf, type Conversation } from './conversation';
import { conversationFormat } from './conversation-format';

export async function writeConversation(conversation: Conversation, path: string): Promise<void> {
  await writeAtomically(path, conversationFormat.write(conversation)).catch((error: unknown) => {
    throw explainDiskError(error, path);
  });
}

export function readConversation(text: string): Conversation {
  const found = readStored(text, { ...conversationFormat, read: readShowable });
  if (found === 'damaged')
    throw new Refusal('invalid', 'This file holds no conversation. Choose one that Botbench has saved.');
  if (found === 'newer')
    throw new Refusal('invalid', 'A newer Botbench saved this conversation. Update Botbench to open it.');
  return found;
}

/** The format trusts the turns that Botbench wrote. These must at least be fit to show. */
function readShowable(stored: unknown): Conversation {
  const conversation = conversationFormat.read(stored);
  for (const position of conversation.moments.keys()) replyText(replyOf(conversation, position));
  return conversation;
}
