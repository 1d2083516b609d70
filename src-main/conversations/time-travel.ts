import type { Property, Visibility } from '#shared/conversation/memory';
import { memoryOf, type Conversation } from './conversation';
import type { UserMemory } from './user-memory';

/** Makes the first `length` moments the conversation's past, and the user's long-term memory what it was then. */
export function travel(
  conversation: Conversation,
  length: number,
  user: UserMemory,
  usualVisibility: Visibility,
): void {
  const [left, reached] = [memoryOf(conversation).properties, memoryOf(conversation, length).properties];
  conversation.length = length;

  const { agentId, conversationId } = conversation.participants;
  for (const key of new Set([...left.keys(), ...reached.keys()])) {
    if (left.get(key) === reached.get(key)) continue;
    const wanted = lastLongTermValue(conversation, key);
    const stored = user.visibleTo(agentId).find((entry) => entry.key === key);
    // What another conversation has written since is not this one's to take back.
    if (stored && stored.sourceConversationId !== conversationId) continue;
    if (wanted) {
      const visibility = stored?.visibility ?? usualVisibility;
      user.remember({ key, value: wanted.value, visibility }, conversation.participants);
    } else if (stored) {
      user.remove((entry) => entry === stored);
    }
  }
}

/** A shorter scope only hides the stored value, so the search goes back past it. */
function lastLongTermValue(conversation: Conversation, key: string): Property | undefined {
  for (let count = conversation.length; count > 0; count--) {
    const { properties, unsaved } = memoryOf(conversation, count);
    const property = properties.get(key);
    if (property?.scope === 'longTerm' && !unsaved.includes(key)) return property;
  }
  const recalled = conversation.moments[0]?.recording.recalled.find((entry) => entry.key === key);
  return recalled && { value: recalled.value, scope: 'longTerm' };
}
