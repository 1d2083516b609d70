import {
  Braces,
  GitBranch,
  Globe,
  MessageSquare,
  MessagesSquare,
  ScanText,
  Zap,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Provenance } from '#shared/contract/why';
import { kindOf } from '#shared/documents/kinds';
import { count } from '#shared/wording';
import { SourceLink } from '../editor/source-link';
import { Tokens } from '../inspector/events/parser';
import { TemplateChange } from '../inspector/events/template';
import { Faint } from '../ui/pane';
import { Notice } from '../ui/tone';
import { ExplanationView, Sentence } from './explanation-view';
import styles from './why.module.css';

export function ProvenanceView({ provenance }: { readonly provenance: Provenance }): ReactNode {
  const { input, parse, dialogue, rules, choice, delivery, makers, templates, notes } = provenance;
  const isAnswer = delivery !== undefined && kindOf(delivery.source.file) === 'dialogues';
  const cause = isAnswer ? undefined : delivery?.cause;
  return (
    <>
      <ol className={styles.chain} aria-label="Where it came from">
        <Stage icon={ScanText} title="Input">
          {parse?.tokens.length ? <Tokens {...parse} isCompact /> : input || <Faint>No message</Faint>}
        </Stage>
        {dialogue && (
          <Stage icon={MessagesSquare} title="Dialogue">
            <ExplanationView explanation={dialogue} />
          </Stage>
        )}
        {rules.map((rule, index) => (
          <Stage key={index} icon={GitBranch} title="Rule">
            <Sentence phrase={rule} />
          </Stage>
        ))}
        {delivery && cause && 'action' in cause && (
          <Stage icon={Zap} title="Action">
            <SourceLink source={rules.at(-1)?.source ?? choice?.entries[0] ?? delivery.source}>
              <code>{cause.action}</code>
            </SourceLink>{' '}
            {rules.length === 0 && !dialogue && <Faint>came from no rule</Faint>}
          </Stage>
        )}
        {makers.map((source, index) => (
          <Stage key={index} icon={Globe} title="Built by">
            <SourceLink source={source} />
          </Stage>
        ))}
        {delivery && makers.length === 0 && (
          <Stage icon={MessageSquare} title="Output">
            {isAnswer ? (
              <SourceLink source={delivery.source} />
            ) : (
              <Entry choice={choice} delivery={delivery} />
            )}
          </Stage>
        )}
        {templates.map((template, index) => (
          <Stage key={index} icon={Braces} title="Template">
            <TemplateChange {...template} />
          </Stage>
        ))}
      </ol>
      {notes.map(({ level, message }, index) => (
        <Notice key={index} tone={level}>
          {message}
        </Notice>
      ))}
    </>
  );
}

interface EntryProps {
  readonly choice: Provenance['choice'];
  readonly delivery: NonNullable<Provenance['delivery']>;
}

function Entry({ choice, delivery: { source, cause, drawn } }: EntryProps): ReactNode {
  if ('contextKey' in cause)
    return <SourceLink source={source}>From the context {cause.contextKey}</SourceLink>;
  if (kindOf(source.file) === 'llm')
    return (
      <SourceLink source={source}>
        The model’s reply to task {Number(source.path[1]) + 1} of {source.file}
      </SourceLink>
    );
  return (
    <>
      <p>
        <SourceLink source={{ file: source.file, path: source.path.slice(0, 2) }}>
          Entry {Number(source.path[1]) + 1} of {source.file}
        </SourceLink>
        {', '}
        <SourceLink source={source}>
          {!drawn
            ? 'a quick reply'
            : drawn.of > 1
              ? `alternative ${drawn.alternative + 1} of ${drawn.of}`
              : 'its only alternative'}
        </SourceLink>{' '}
        {drawn && drawn.of > 1 && <Faint>drawn at random</Faint>}
      </p>
      {choice && choice.available.length > 1 && (
        <Faint>
          {choice.count ? count(choice.count, 'earlier turn') : 'No earlier turn'} had the action, so
          timesOccurred {choice.timesOccurred} spoke.
        </Faint>
      )}
    </>
  );
}

interface StageProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly children: ReactNode;
}

function Stage({ icon: Icon, title, children }: StageProps): ReactNode {
  return (
    <li>
      <Icon />
      <span>{title}</span>
      <div>{children}</div>
    </li>
  );
}
