import { Check, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Cause, Explanation, Phrase } from '#shared/trace/explanation';
import { SourceLink } from '../editor/source-link';
import { Badge } from '../ui/tone';
import { InlineLink } from './inline-link';
import styles from './why.module.css';

const CAUSES: Readonly<Record<Cause, string>> = {
  happened: 'It happened',
  condition: 'A condition failed',
  'earlier-rule': 'An earlier rule won',
  'step-not-run': 'Its step never ran',
  'not-in-workflow': 'Not in a workflow',
  language: 'Wrong language',
  'no-action': 'No action',
  'times-occurred': 'Another entry spoke',
  'no-output': 'No output',
  'no-rule': 'No rule matched',
};

export function Sentence({ phrase: { sentence, links } }: { readonly phrase: Phrase }): ReactNode {
  return (
    <p>
      {links.map(({ start, end, source }, at) => (
        <Fragment key={start}>
          {sentence.slice(links[at - 1]?.end ?? 0, start)}
          <InlineLink source={source}>{sentence.slice(start, end)}</InlineLink>
        </Fragment>
      ))}
      {sentence.slice(links.at(-1)?.end ?? 0)}
    </p>
  );
}

/** What lies behind an explanation, if anything does. */
export function Reasons({
  explanation: { because, cause },
}: {
  readonly explanation: Explanation;
}): ReactNode {
  if (because.length === 0) return null;
  const areMisses = cause !== 'happened' && because.every((reason) => reason.cause !== 'happened');
  const title = areMisses ? 'Nearest misses' : 'What led here';
  return (
    <div className={styles.reasons}>
      <p>{title}</p>
      <ul aria-label={title}>
        {because.map((reason, index) => (
          <li key={index} data-happened={reason.cause === 'happened'}>
            {reason.cause === 'happened' ? <Check /> : <X />}
            <div>
              <Sentence phrase={reason} />
              <Reasons explanation={reason} />
            </div>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function ExplanationView({ explanation }: { readonly explanation: Explanation }): ReactNode {
  const { cause, source } = explanation;
  return (
    <div className={styles.explanation}>
      <div>
        <Badge tone={cause === 'happened' ? 'success' : 'warning'}>{CAUSES[cause]}</Badge>
        <SourceLink source={source} />
      </div>
      <Sentence phrase={explanation} />
      <Reasons explanation={explanation} />
    </div>
  );
}
