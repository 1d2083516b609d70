import type { Asking, ModelMessage } from '#shared/conversation/model';

/** What a mock model sees of a prompt. */
export interface Situation {
  readonly model: string;
  readonly system: string;
  readonly previous: string;
  readonly input: string;
  /** Of the tools that the model called last, if it has not replied since. */
  readonly results: readonly { readonly name: string; readonly text: string }[];
}

export function situationOf({ model, prompt: { messages } }: Asking): Situation {
  const lastOf = (role: ModelMessage['role'], among = messages): number =>
    among.findLastIndex((message) => message.role === role);
  const inputAt = lastOf('user');
  const earlier = messages.slice(0, Math.max(inputAt, 0));
  return {
    model,
    system: messages.flatMap(({ role, text }) => (role === 'system' ? text : [])).join('\n'),
    previous: earlier[lastOf('assistant', earlier)]?.text ?? '',
    input: messages[inputAt]?.text ?? '',
    results: messages
      .slice(Math.max(inputAt, lastOf('assistant')) + 1)
      .flatMap((message) => (message.role === 'tool' ? message : [])),
  };
}
