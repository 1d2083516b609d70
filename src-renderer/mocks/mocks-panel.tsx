import { Ban, Circle, Ghost, Plus, RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { call } from '../connection/client';
import { ToolList } from '../project-tools/tool-list';
import { Button, IconButton } from '../ui/button';
import { Tabs, type Tab } from '../ui/tabs';
import { attempt, notify } from '../ui/toasts';
import { AllowedHosts, Secrets } from './access';
import { createMock } from './mock-dialog';
import styles from './mocks.module.css';
import { createModelMock } from './model-mock-dialog';
import { ModelMocks } from './model-mocks';
import { RequestLog } from './request-log';
import { Routes } from './routes';
import { ScenarioStrip } from './scenarios';
import { changeNetwork, useNetwork } from './store';

const TABS = {
  requests: { title: 'Requests', View: RequestLog },
  routes: { title: 'Routes', View: Routes },
  tools: { title: 'Project tools', View: ToolList },
  models: { title: 'Models', View: ModelMocks },
  hosts: { title: 'Allowed hosts', View: AllowedHosts },
  secrets: { title: 'Secrets', View: Secrets },
} satisfies Record<string, Tab>;

async function restartSequences(): Promise<void> {
  await call('network.restartSequences', {});
  notify('success', 'Every sequence is back at its first reply.');
}

export function MocksPanel(): ReactNode {
  const [current, setCurrent] = useState<keyof typeof TABS>('requests');
  const isRecording = useNetwork((state) => state.isRecording);
  const isShadowing = useNetwork((state) => state.isShadowing);
  const hasSequences = useNetwork(({ mocks }) => mocks.some(({ replies }) => replies.length > 1));
  return (
    <>
      <ScenarioStrip />
      <Tabs label="Network" look="pills" tabs={TABS} current={current} onChange={setCurrent}>
        <div className={styles.tools}>
          {hasSequences && (
            <IconButton
              icon={RotateCcw}
              label="Start sequences over"
              onClick={() => attempt(restartSequences())}
            />
          )}
          <IconButton
            icon={Ghost}
            label="Shadow mode: ask the real model, and let no call that writes go out"
            aria-pressed={isShadowing}
            data-tone="info"
            onClick={() =>
              attempt(changeNetwork(call('network.setShadowing', { isShadowing: !isShadowing })))
            }
          />
          <Button
            variant="quiet"
            icon={Circle}
            aria-pressed={isRecording}
            title="Save each reply of an allowed host as a mock, without its secrets"
            onClick={() =>
              attempt(changeNetwork(call('network.setRecording', { isRecording: !isRecording })))
            }
          >
            Record
          </Button>
          {current === 'requests' && (
            <Button
              variant="quiet"
              icon={Ban}
              onClick={() => attempt(changeNetwork(call('network.clearLog', {})))}
            >
              Clear
            </Button>
          )}
          {current === 'models' && (
            <Button variant="quiet" icon={Plus} onClick={() => attempt(createModelMock())}>
              New reply
            </Button>
          )}
          {current === 'routes' && (
            <Button variant="quiet" icon={Plus} onClick={() => attempt(createMock())}>
              New mock
            </Button>
          )}
        </div>
      </Tabs>
    </>
  );
}
