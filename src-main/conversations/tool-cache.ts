import { keptText } from '#main/engine/llm/tools/record';
import { memoryOf, type Conversation } from './conversation';

const MOST_CONVERSATIONS = 200;

/**
 * Lets conversations share tool results, as the server's cache does. The results stay in the turns that got them,
 * so time travel takes them out of the cache too.
 */
export class ToolCache {
  /** Those that have kept a result, the latest last. */
  readonly #conversations = new Map<string, Conversation>();

  follow(conversation: Conversation): void {
    const id = conversation.participants.conversationId;
    const isKnown = this.#conversations.delete(id);
    if (isKnown || memoryOf(conversation).history?.turn.tools?.kept.length)
      this.#conversations.set(id, conversation);
    const [oldest] = this.#conversations.keys();
    if (oldest && this.#conversations.size > MOST_CONVERSATIONS) this.forget(oldest);
  }

  forget(id: string): void {
    this.#conversations.delete(id);
  }

  find(key: string, askerId: string): string | undefined {
    for (const [id, conversation] of [...this.#conversations].reverse()) {
      const { history, undone } = memoryOf(conversation);
      const text = id === askerId ? undefined : keptText([history, undone], key, Date.now());
      if (text !== undefined) return text;
    }
    return undefined;
  }
}
