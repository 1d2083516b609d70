import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button';
import { MenuItem } from '../ui/menu';
import { ACTIONS, type ActionId } from './actions';
import { runAction, useIsEnabled } from './run';

export function ActionButton({ id, icon }: { readonly id: ActionId; readonly icon: LucideIcon }): ReactNode {
  const { title, shortcut } = ACTIONS[id];
  const isEnabled = useIsEnabled(id);
  return (
    <IconButton
      icon={icon}
      label={title.replace('…', '')}
      shortcut={shortcut}
      disabled={!isEnabled}
      onClick={() => runAction(id)}
    />
  );
}

export function ActionItem({ id }: { readonly id: ActionId }): ReactNode {
  const { title, shortcut } = ACTIONS[id];
  const isEnabled = useIsEnabled(id);
  return <MenuItem title={title} shortcut={shortcut} disabled={!isEnabled} onSelect={() => runAction(id)} />;
}
