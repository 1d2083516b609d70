import { MessageSquare, Redo2, SquarePen, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '../actions/action-controls';
import { useDebugger } from '../debugger/store';
import { newFile } from '../files/new-file';
import { showPanel } from '../panel/store';
import { TrustNotice } from '../project-tools/trust';
import { Button } from '../ui/button';
import { EmptyState, Pane, PaneBar, Progress } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { ChatMenu } from './chat-menu';
import { Composer } from './composer';
import styles from './composer.module.css';
import { ConversationMenu } from './conversation-menu';
import { ReplayBar } from './replay-bar';
import { TurnControls } from './running-turn';
import { startOver, useChat, useCurrentAgent } from './store';
import { Transcript } from './transcript';

export function ChatPane(): ReactNode {
  const { conversation, running, turns, isLoading } = useChat();
  const agent = useCurrentAgent();
  const isPaused = useDebugger(({ pause }) => pause !== undefined);
  return (
    <Pane label="Chat">
      <PaneBar
        title={
          conversation ? (
            <ConversationMenu title={conversation.name ?? agent?.title ?? 'Chat'} />
          ) : (
            <h2>Chat</h2>
          )
        }
      >
        <ActionButton id="undo-turn" icon={Undo2} />
        <ActionButton id="redo-turn" icon={Redo2} />
        <ActionButton id="new-conversation" icon={SquarePen} />
        <ChatMenu />
      </PaneBar>
      {running > 0 && !isPaused && !turns.some(({ limit }) => limit) && (
        <Progress label="The bot is working" />
      )}
      {conversation ? (
        <>
          <ReplayBar conversation={conversation} />
          <Transcript key={conversation.id} moments={conversation.moments} />
          <TrustNotice />
          <Composer conversation={conversation} />
        </>
      ) : (
        <>
          {!isLoading && <NoConversation />}
          <div className={styles.composer}>
            <TurnControls />
          </div>
        </>
      )}
    </Pane>
  );
}

function NoConversation(): ReactNode {
  const agent = useCurrentAgent();
  if (!agent) {
    return (
      <EmptyState
        icon={MessageSquare}
        title="Nobody to talk to yet"
        advice="A project needs an agent before it can answer."
      >
        <Button onClick={() => attempt(newFile('agent'))}>Create an agent</Button>
      </EmptyState>
    );
  }
  if (agent.status === 'broken') {
    return (
      <EmptyState
        icon={MessageSquare}
        title={`${agent.title} cannot run`}
        advice="Mend its errors, then start a conversation here."
      >
        <Button onClick={() => showPanel('problems')}>Show the problems</Button>
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={MessageSquare}
      title={`${agent.title} is ready`}
      advice="It runs on this machine, and follows your edits as you save them."
    >
      <Button variant="primary" onClick={() => attempt(startOver())}>
        Start a conversation
      </Button>
    </EmptyState>
  );
}
