import { useEffect, useState, type ReactNode } from 'react';
import type { ConversationSummary } from '#shared/contract/chat';
import { nameOf } from '#shared/documents/kinds';
import { count } from '#shared/wording';
import { call } from '../connection/client';
import { Menu, MenuItem } from '../ui/menu';
import { Switcher } from '../ui/button';
import { attempt } from '../ui/toasts';
import { formatWhen } from '../ui/wording';
import { openConversation, useChat } from './store';

const MOST_LISTED = 100;

export function titleOf({ name, title, forkOf }: ConversationSummary): string {
  return name ?? `${title || 'Nothing said yet'}${forkOf === undefined ? '' : ' (fork)'}`;
}

export function ConversationMenu({ title }: { readonly title: string }): ReactNode {
  return (
    <Menu trigger={<Switcher aria-label={`Conversations: ${title}`}>{title}</Switcher>}>
      <Conversations />
    </Menu>
  );
}

/** Read each time that the menu opens. */
function Conversations(): ReactNode {
  const current = useChat(({ conversation }) => conversation?.id);
  const [summaries, setSummaries] = useState<readonly ConversationSummary[]>([]);
  useEffect(() => attempt(call('chat.list', {}).then(setSummaries)), []);
  return summaries
    .slice(0, MOST_LISTED)
    .map((summary) => (
      <MenuItem
        key={summary.id}
        title={titleOf(summary)}
        detail={`${nameOf(summary.agent)} · ${count(summary.length, 'turn')} · ${formatWhen(summary.updatedAt)}`}
        isCurrent={summary.id === current}
        onSelect={() => openConversation(summary.id)}
      />
    ));
}
