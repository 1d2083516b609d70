import { MessageSquareOff, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { inside, type Source } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';
import { call } from '../connection/client';
import { applyEdits } from '../editor/apply-edits';
import { Button } from '../ui/button';
import { Faint } from '../ui/pane';
import { askText } from '../ui/text-dialog';
import { attempt } from '../ui/toasts';
import { Reasons, Sentence } from './explanation-view';
import { useTurnAnswer, type Turn } from './use-turn-answer';
import styles from './why.module.css';

export const NO_LONGER_SILENT =
  'The bot has changed since, and would now answer. Replay to see what it says.';

export function askWhySilent(turn: Turn): Promise<Explanation | undefined> {
  return call('why.silent', turn);
}

interface SilenceProps {
  readonly position: number;
  readonly actions: readonly string[];
}

/** Stands in the chat where a bubble would. */
export function Silence({ position, actions }: SilenceProps): ReactNode {
  const outcome = useTurnAnswer(askWhySilent, position);
  const explanation = outcome?.answer;
  const lacksEntry = explanation?.cause === 'no-output' && explanation.source.path.join() === 'outputSet';
  const action =
    actions.find((name) => !Object.values<string>(RESERVED_ACTIONS).includes(name)) ?? actions[0];
  return (
    <div className={styles.silence} role="group" aria-label="Why the bot said nothing">
      <strong>
        <MessageSquareOff /> The bot said nothing.
      </strong>
      {explanation ? (
        <>
          <Sentence phrase={explanation} />
          <Reasons explanation={explanation} />
          {lacksEntry && action !== undefined && (
            <Button icon={Plus} onClick={() => attempt(addOutput(explanation.source, action))}>
              Add an output…
            </Button>
          )}
        </>
      ) : (
        outcome && <Faint>{outcome.error ?? NO_LONGER_SILENT}</Faint>
      )}
    </div>
  );
}

async function addOutput(entries: Source, action: string): Promise<void> {
  await askText({
    title: `Add an output for ${action}`,
    description: `It goes to the end of ${entries.file}.`,
    label: 'What the bot says',
    text: '',
    isRequired: true,
    onSubmit: (text) => {
      const value = { action, outputs: [{ valueAlternatives: [{ type: 'text', text }] }] };
      return applyEdits([{ kind: 'insert', source: inside(entries, Number.MAX_SAFE_INTEGER), value }]);
    },
  });
}
