import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionItem } from '../actions/action-controls';
import { usePreferences } from '../connection/preferences';
import { IconButton } from '../ui/button';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu';
import { liveReplay } from './live-replay';

export function ChatMenu(): ReactNode {
  const isLive = usePreferences(() => liveReplay.get());
  return (
    <Menu align="end" trigger={<IconButton icon={Ellipsis} label="More chat actions" />}>
      <ActionItem id="start-over" />
      <ActionItem id="retry-turn" />
      <MenuSeparator />
      <MenuItem
        title="Live replay"
        detail={isLive ? 'On: each save replays this conversation' : 'Off: a save changes only later turns'}
        isCurrent={isLive}
        onSelect={() => liveReplay.set(!isLive)}
      />
      <ActionItem id="replay-now" />
      <ActionItem id="compare" />
      <MenuSeparator />
      <ActionItem id="set-property" />
      <ActionItem id="edit-context" />
      <ActionItem id="edit-user" />
      <MenuSeparator />
      <ActionItem id="undo-as-server" />
      <ActionItem id="redo-as-server" />
      <MenuSeparator />
      <ActionItem id="save-as-test" />
      <ActionItem id="rename-conversation" />
      <ActionItem id="save-conversation" />
      <ActionItem id="open-conversation" />
      <ActionItem id="delete-conversation" />
    </Menu>
  );
}
