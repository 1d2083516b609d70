import { create } from 'zustand';
import { Refusal } from '#shared/problems/refusal';
import type { Source } from '#shared/problems/source';
import type { DeliveryEvent } from '#shared/trace/output';
import { useChat } from '../chat/store';
import { showInspector } from '../inspector/store';
import { useProject } from '../project/store';

/** A bubble or quick reply of one turn. */
export type ReplyPart = Pick<DeliveryEvent, 'list' | 'position'>;

/** A question about a rule or an output stays from turn to turn, and through replays, so a mend shows at once. */
export type Question = { readonly source: Source } | (ReplyPart & { readonly moment: number });

interface WhyState {
  readonly question: Question | undefined;
  /** The picker has yet to take the keyboard. */
  readonly wantsFocus: boolean;
}

export const useWhy = create<WhyState>(() => ({ question: undefined, wantsFocus: false }));

function forgetQuestion(): void {
  useWhy.setState({ question: undefined });
}

useProject.subscribe(({ project }, before) => project?.folder !== before.project?.folder && forgetQuestion());
useChat.subscribe(
  ({ conversation }, before) => conversation?.id !== before.conversation?.id && forgetQuestion(),
);

export function askAbout(source: Source): void {
  if (!useChat.getState().conversation)
    throw new Refusal('missing', 'There is no turn to ask about. Talk to the bot first.');
  useWhy.setState({ question: { source } });
  showInspector('why');
}

export function showProvenance(moment: number, part: ReplyPart): void {
  useChat.setState({ picked: moment });
  useWhy.setState({ question: { ...part, moment } });
  showInspector('why');
}

export function openPicker(): void {
  useWhy.setState({ wantsFocus: true });
  showInspector('why');
}
