import { createContext, use, useState, type ReactNode } from 'react';
import type { PromptMessage, PromptOrigin } from '#shared/conversation/prompt';
import { selectedMoment, useChat } from '../../chat/store';
import { SourceLink } from '../../editor/source-link';
import { LinkButton } from '../../ui/button';
import { Fact } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import styles from './llm.module.css';

const SHOWN_AT_FIRST = 1200;

/** A sub-agent's history is that of another conversation than the open one. */
export const IsOfSubAgent = createContext(false);

/** The messages exactly as they were sent, cut where their origin changes. */
export function PromptFacts({ messages }: { readonly messages: readonly PromptMessage[] }): ReactNode {
  return messages.map((message, at) => (
    <Fact key={at} label={message.role}>
      {message.parts.map(
        ({ text, origin }, nth) =>
          text !== '' && (
            <div key={nth} className={styles.part} data-origin={origin.kind}>
              <LongText text={text} />
              <span>
                <Origin origin={origin} message={message} />
              </span>
            </div>
          ),
      )}
      {message.role === 'assistant' &&
        message.toolCalls?.map((call, nth) => (
          <div key={nth} className={styles.part}>
            <LongText text={`${call.name} ${call.arguments}`} />
            <Faint>the model’s call</Faint>
          </div>
        ))}
    </Fact>
  ));
}

export function LongText({ text }: { readonly text: string }): ReactNode {
  const [isWhole, setWhole] = useState(false);
  const isCut = !isWhole && text.length > SHOWN_AT_FIRST;
  return (
    <code className={styles.text}>
      {isCut ? `${text.slice(0, SHOWN_AT_FIRST)}… ` : text}
      {isCut && (
        <LinkButton onClick={() => setWhole(true)}>
          Show all {text.length.toLocaleString('en-US')} characters
        </LinkButton>
      )}
    </code>
  );
}

function Origin({
  origin,
  message,
}: {
  readonly origin: PromptOrigin;
  readonly message: PromptMessage;
}): ReactNode {
  switch (origin.kind) {
    case 'written':
    case 'added': {
      const setting = origin.source.path.findLast((key) => typeof key === 'string');
      return (
        <>
          {origin.kind === 'added' && <Faint>added by </Faint>}
          <SourceLink source={origin.source}>{setting}</SourceLink>
        </>
      );
    }
    case 'history':
      return <HistoryLink turn={origin.turn} />;
    case 'model':
      return <Faint>the model</Faint>;
    case 'tool':
      return <Faint>result of {message.role === 'tool' ? message.name : 'a tool'}</Faint>;
  }
}

/** The server's memory has fewer turns than the chat, where a verdict or an edit is one too. */
function HistoryLink({ turn }: { readonly turn: number }): ReactNode {
  const isOwn = !use(IsOfSubAgent);
  const position = useChat((chat) => {
    const moments = chat.conversation?.moments.slice(0, selectedMoment(chat) + 1) ?? [];
    return moments.findLastIndex(
      ({ stimulus, turns }) => turns === turn + 1 && ['start', 'say'].includes(stimulus.kind),
    );
  });
  if (!isOwn || position < 0) return <Faint>history</Faint>;
  return <LinkButton onClick={() => useChat.setState({ picked: position })}>turn {position + 1}</LinkButton>;
}
