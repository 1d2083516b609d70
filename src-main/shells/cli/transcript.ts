// A turn as `botbench chat` prints it.
import type { MomentView } from '#shared/contract/chat';
import { legible, offerOf, textOf, typeOf } from '#shared/conversation/said';

const STATE_NOTES: Partial<Record<MomentView['state'], string>> = {
  ENDED: '(The conversation has ended.)',
  AWAITING_HUMAN: '(Paused for a reviewer. Type /approve, or /reject and a reason.)',
};

export function turnAsJson({
  stimulus,
  output,
  quickReplies,
  actions,
  state,
  activity,
  approval,
}: MomentView): object {
  const input = stimulus.kind === 'say' ? stimulus.input : '';
  return {
    input,
    says: output.map(textOf),
    offers: quickReplies.map(offerOf),
    actions,
    state,
    tools: activity?.tools.map(({ name, outcome }) => ({ name, outcome })),
    awaits: approval?.calls.map(({ name, arguments: written }) => ({ name, arguments: written })),
    sources: activity?.citations,
    usage: activity?.spending,
  };
}

export function turnAsLines(
  { stimulus, output, quickReplies, state, activity, approval }: MomentView,
  echoesInput: boolean,
): string[] {
  const said = output.map((item) =>
    typeOf(item) === 'text' ? textOf(item) : `[${typeOf(item)}] ${legible(textOf(item))}`,
  );
  const isSilent = stimulus.kind === 'say' && state === 'READY' && output.length + quickReplies.length === 0;
  return [
    echoesInput && stimulus.kind === 'say' ? `> ${stimulus.input}` : undefined,
    ...said,
    ...(activity?.citations ?? []).map(({ file, line }) => `  Source: ${file}:${line}`),
    ...(approval?.calls ?? []).map((call) => `  Waiting: ${call.name} ${call.arguments}`),
    quickReplies.length > 0 ? `  ${quickReplies.map((reply) => `[${offerOf(reply)}]`).join(' ')}` : undefined,
    isSilent ? '(The bot said nothing.)' : STATE_NOTES[state],
  ].filter((line) => line !== undefined);
}
