import type { ReactNode } from 'react';
import type {
  Candidate,
  Expression,
  NormalizerEvent,
  ParseEvent,
  SkippedDictionaryEvent,
} from '#shared/trace/parser';
import { count } from '#shared/wording';
import { SourceLink } from '../../editor/source-link';
import { Fact } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import { Badge } from '../../ui/tone';
import { ValueText } from '../../ui/value';
import styles from './events.module.css';

const CANDIDATE_KINDS: Readonly<Record<Candidate['kind'], string>> = {
  word: 'word',
  'phrase-word': 'part of a phrase',
  phrase: 'phrase',
  regex: 'pattern',
  'built-in': 'built in',
  unknown: 'in no dictionary',
};

function spell(expressions: readonly Expression[]): string {
  return expressions.map(({ name, args }) => (args.length > 0 ? `${name}(${spell(args)})` : name)).join(', ');
}

export function Normalizer({ source, name, before, after }: NormalizerEvent): ReactNode {
  if (before === after) return null;
  return (
    <Fact label="Normalizer">
      <SourceLink source={source}>{name}</SourceLink> <ValueText value={before} /> →{' '}
      <ValueText value={after} />
    </Fact>
  );
}

export function SkippedDictionary({
  source,
  dictionaryLanguage,
  userLanguage,
}: SkippedDictionaryEvent): ReactNode {
  return (
    <Fact label="Skipped">
      <SourceLink source={source} /> is for {dictionaryLanguage}, and the user speaks {userLanguage}
    </Fact>
  );
}

export function Parse(event: ParseEvent): ReactNode {
  const { tokens, winner } = event;
  return (
    <>
      <Fact label="Understood">
        <Tokens {...event} />
      </Fact>
      {tokens.length > 0 && (
        <Fact label="Candidates">
          <ul className={styles.candidates}>
            {tokens.map(({ text, candidates, candidateCount }, at) => (
              <li key={at}>
                <strong>{text}</strong>
                {candidates.map((candidate, index) => (
                  <span key={index}>
                    <Meaning candidate={candidate} /> <Faint>{CANDIDATE_KINDS[candidate.kind]}</Faint>{' '}
                    {candidateCount > 1 && winner.choices[at] === index && (
                      <Badge tone="success">chosen</Badge>
                    )}
                  </span>
                ))}
                {candidateCount > candidates.length && (
                  <Faint>and {candidateCount - candidates.length} more</Faint>
                )}
              </li>
            ))}
          </ul>
        </Fact>
      )}
    </>
  );
}

/** The reading that won. */
export function Tokens({
  tokens,
  winner,
  tokensIgnored,
  isCompact,
}: ParseEvent & { readonly isCompact?: boolean }): ReactNode {
  return (
    <>
      <ul className={isCompact ? styles.words : styles.tokens}>
        {winner.items.map(({ candidate, start, end }, index) => (
          <li key={index} data-unknown={candidate.kind === 'unknown'}>
            <strong>
              {tokens
                .slice(start, end)
                .map(({ text }) => text)
                .join(' ')}
            </strong>
            {!(isCompact && candidate.kind === 'unknown') && <Meaning candidate={candidate} />}
          </li>
        ))}
      </ul>
      {tokens.length === 0 && <Faint>There was no input</Faint>}
      {tokensIgnored > 0 && <Faint>{count(tokensIgnored, 'further token')} ignored</Faint>}
    </>
  );
}

function Meaning({
  candidate: { expressions, origin, correction, spelling },
}: {
  readonly candidate: Candidate;
}): ReactNode {
  const meaning = <code>{spell(expressions)}</code>;
  return (
    <>
      {origin && 'source' in origin ? <SourceLink source={origin.source}>{meaning}</SourceLink> : meaning}
      {origin?.kind === 'quick-reply' && <Faint> quick reply</Faint>}
      {correction && (
        <Faint>
          {' '}
          read as {spelling} by {correction.name}
        </Faint>
      )}
    </>
  );
}
