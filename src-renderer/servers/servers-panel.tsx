import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { Tabs, type Tab } from '../ui/tabs';
import { attempt } from '../ui/toasts';
import { ApiMark, LocalApi } from './local-api';
import { editServer } from './server-dialog';
import { ServerList } from './server-list';
import { showServers, useServers } from './store';

const TABS = {
  servers: { title: 'Deploy and pull', View: ServerList },
  api: { title: 'Local API', View: LocalApi, Mark: ApiMark },
} satisfies Record<string, Tab>;

export function ServersPanel(): ReactNode {
  const { tab, servers } = useServers();
  return (
    <Tabs label="Servers" look="pills" tabs={TABS} current={tab} onChange={showServers}>
      {tab === 'servers' && servers.length > 0 && (
        <Button variant="quiet" icon={Plus} onClick={() => attempt(editServer())}>
          Add a server
        </Button>
      )}
    </Tabs>
  );
}
