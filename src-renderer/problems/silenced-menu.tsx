import { BellOff } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { SilenceView } from '#shared/contract/checks';
import { count } from '#shared/wording';
import { call } from '../connection/client';
import { useProject } from '../project/store';
import { Button } from '../ui/button';
import { Menu, MenuItem } from '../ui/menu';
import { attempt } from '../ui/toasts';

/** Lists what is silenced. Choosing an entry brings its warnings back. */
export function SilencedMenu(): ReactNode {
  const project = useProject((state) => state.project);
  const [silences, setSilences] = useState<readonly SilenceView[]>([]);
  useEffect(() => {
    let isWanted = true;
    if (project) attempt(call('checks.silences', {}).then((found) => isWanted && setSilences(found)));
    return () => void (isWanted = false);
  }, [project]);

  if (silences.length === 0) return null;
  const trigger = (
    <Button variant="quiet" icon={BellOff}>
      {silences.length} silenced
    </Button>
  );
  return (
    <Menu align="end" trigger={trigger}>
      {silences.map(({ hidden, ...silence }, index) => (
        <MenuItem
          key={index}
          title={`Show ${silence.code} again`}
          detail={`Hides ${count(hidden, 'warning')} in ${silence.file ?? 'the project'}`}
          onSelect={() => call('checks.unsilence', silence)}
        />
      ))}
    </Menu>
  );
}
