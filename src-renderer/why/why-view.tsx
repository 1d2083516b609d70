import { CircleHelp } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import type { MomentView } from '#shared/contract/chat';
import type { Source } from '#shared/problems/source';
import { textAt } from '../chat/item-fields';
import { selectedMoment, useChat } from '../chat/store';
import { call } from '../connection/client';
import { Verdicts } from '../inspector/events/rules';
import { Detail, SideBySide } from '../inspector/side-by-side';
import { EmptyState } from '../ui/pane';
import { Notice } from '../ui/tone';
import { ExplanationView } from './explanation-view';
import { keyOf, Picker } from './picker';
import { ProvenanceView } from './provenance-view';
import { askWhySilent, NO_LONGER_SILENT } from './silence';
import { useWhy, type Question, type ReplyPart } from './store';
import { useTurnAnswer, type Turn } from './use-turn-answer';
import styles from './why.module.css';

/** Without a question that fits the turn, its first text is explained. */
function questionFor(
  moment: MomentView,
  position: number,
  asked: Question | undefined,
): Question | undefined {
  if (
    asked &&
    ('source' in asked || (asked.moment === position && asked.position < moment[asked.list].length))
  )
    return asked;
  if (moment.output.length === 0) return undefined;
  const firstText = moment.output.findIndex((item) => textAt(item, 'type') === 'text');
  return { list: 'output', position: Math.max(0, firstText), moment: position };
}

export function WhyView(): ReactNode {
  const position = useChat(selectedMoment);
  const moment = useChat(({ conversation }) => conversation?.moments[position]);
  const asked = useWhy(({ question }) => question);
  if (!moment) return null;
  const question = questionFor(moment, position, asked);
  return (
    <SideBySide columns="minmax(170px, 2fr) minmax(0, 4fr)">
      <Picker moment={moment} position={position} current={question} />
      <Detail label="Answer">
        {question && 'source' in question && <AboutSubject key={keyOf(question)} source={question.source} />}
        {question && 'list' in question && <AboutPart list={question.list} position={question.position} />}
        {!question && ('context' in moment.stimulus && !moment.skipped ? <AboutSilence /> : <NothingSaid />)}
      </Detail>
    </SideBySide>
  );
}

function AboutSubject({ source }: { readonly source: Source }): ReactNode {
  const ask = useCallback((turn: Turn) => call('why.ask', { ...turn, source }), [source]);
  const { answer, error } = useTurnAnswer(ask) ?? {};
  if (!answer) return error && <Notice tone="info">{error}</Notice>;
  return (
    <>
      <ExplanationView explanation={answer.explanation} />
      {answer.conditions.length > 0 && (
        <div className={styles.conditions} role="group" aria-label="Its conditions">
          <Verdicts verdicts={answer.conditions} depth={0} />
        </div>
      )}
    </>
  );
}

function AboutPart({ list, position }: ReplyPart): ReactNode {
  const ask = useCallback(
    (turn: Turn) => call('why.provenance', { ...turn, list, position }),
    [list, position],
  );
  const { answer, error } = useTurnAnswer(ask) ?? {};
  return answer ? <ProvenanceView provenance={answer} /> : error && <Notice tone="info">{error}</Notice>;
}

function AboutSilence(): ReactNode {
  const outcome = useTurnAnswer(askWhySilent);
  if (outcome?.answer) return <ExplanationView explanation={outcome.answer} />;
  return outcome && <Notice tone="info">{outcome.error ?? NO_LONGER_SILENT}</Notice>;
}

function NothingSaid(): ReactNode {
  return (
    <EmptyState
      icon={CircleHelp}
      title="Nothing was said here"
      advice="Click a bubble in the chat, or pick a rule or an output to ask about."
    />
  );
}
