import { Check, CircleCheck, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Analytics, UnansweredInput } from '#shared/contract/analytics';
import { openConversation } from '../chat/store';
import { Button, LinkButton } from '../ui/button';
import { EmptyState, Faint, Scroller } from '../ui/pane';
import { Table } from '../ui/table';
import { attempt } from '../ui/toasts';
import { formatWhen } from '../ui/wording';
import styles from './analytics.module.css';
import { REMEDIES, type Remedy } from './remedies';
import { keyOf, loadAnalytics, useAnalytics } from './store';

const REASONS = { fallback: 'Fallback', silent: 'No reply', failed: 'Failed' };

export function Unanswered({ analytics }: { readonly analytics: Analytics }): ReactNode {
  const { unanswered, agents } = analytics;
  const isLocal = useAnalytics(({ filter }) => filter.server === undefined);
  if (unanswered.length === 0)
    return (
      <EmptyState
        icon={CircleCheck}
        title="No input is waiting for an answer"
        advice="Those that get no reply, fail, or get only a fallback are listed here. Try a longer period."
      />
    );
  return (
    <Scroller>
      <Table
        label="Unanswered inputs"
        columns={{ Input: undefined, Times: 52, Latest: 130, 'Turn into': 268 }}
      >
        {unanswered.map((missed) => {
          const agent = agents.find(({ key }) => key === missed.agent);
          return (
            <tr key={keyOf(missed)} className={styles.missed}>
              <td>
                <span title={missed.input}>{missed.input}</span>
                {agents.length > 1 && <Faint>{agent?.title}</Faint>}
              </td>
              <td>{missed.count}</td>
              <td>
                {isLocal ? (
                  <LinkButton
                    title="Show the conversation"
                    onClick={() => attempt(openConversation(missed.conversation))}
                  >
                    {REASONS[missed.outcome]}
                  </LinkButton>
                ) : (
                  REASONS[missed.outcome]
                )}{' '}
                <Faint>{formatWhen(missed.time)}</Faint>
              </td>
              <td>
                <div>
                  {REMEDIES.map((remedy) => (
                    <RemedyButton key={remedy.title} remedy={remedy} missed={missed} files={agent?.files} />
                  ))}
                </div>
              </td>
            </tr>
          );
        })}
      </Table>
    </Scroller>
  );
}

interface RemedyButtonProps {
  readonly remedy: Remedy;
  readonly missed: UnansweredInput;
  readonly files: Parameters<Remedy['apply']>[1] | undefined;
}

function RemedyButton({
  remedy: { title, noun, needs, apply },
  missed,
  files,
}: RemedyButtonProps): ReactNode {
  const key = keyOf(missed);
  const isDone = useAnalytics(({ mended }) => mended.get(key)?.includes(title) ?? false);
  const obstacle = files
    ? needs && !files[needs[0]] && needs[1]
    : 'The project has no working copy of this agent. Pull it, or mend its errors.';

  function setDone(isNowDone: boolean): void {
    useAnalytics.setState(({ mended }) => {
      const others = (mended.get(key) ?? []).filter((other) => other !== title);
      return { mended: new Map(mended).set(key, isNowDone ? [...others, title] : others) };
    });
  }

  async function mend(): Promise<void> {
    if (!files) return;
    setDone(true);
    try {
      await apply(missed, files);
    } catch (error) {
      setDone(false);
      throw error;
    }
    // The agent may have gained a file.
    await loadAnalytics();
  }

  return (
    <Button
      variant="quiet"
      icon={isDone ? Check : Plus}
      aria-label={`${isDone ? 'Made' : 'Make'} ${noun} of "${missed.input}"`}
      title={obstacle || undefined}
      disabled={Boolean(obstacle) || isDone}
      onClick={() => attempt(mend())}
    >
      {title}
    </Button>
  );
}
