import { Ban, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { call } from '../connection/client';
import { Button } from '../ui/button';
import { Tabs, type Tab } from '../ui/tabs';
import { attempt } from '../ui/toasts';
import { AllowedHosts, Secrets } from './access';
import { createMock } from './mock-dialog';
import { RequestLog } from './request-log';
import { Routes } from './routes';
import { changeNetwork } from './store';

const TABS = {
  requests: { title: 'Requests', View: RequestLog },
  routes: { title: 'Routes', View: Routes },
  hosts: { title: 'Allowed hosts', View: AllowedHosts },
  secrets: { title: 'Secrets', View: Secrets },
} satisfies Record<string, Tab>;

export function MocksPanel(): ReactNode {
  const [current, setCurrent] = useState<keyof typeof TABS>('requests');
  return (
    <Tabs label="Network" look="pills" tabs={TABS} current={current} onChange={setCurrent}>
      {current === 'requests' && (
        <Button
          variant="quiet"
          icon={Ban}
          onClick={() => attempt(changeNetwork(call('network.clearLog', {})))}
        >
          Clear
        </Button>
      )}
      {current === 'routes' && (
        <Button variant="quiet" icon={Plus} onClick={() => attempt(createMock())}>
          New mock
        </Button>
      )}
    </Tabs>
  );
}
