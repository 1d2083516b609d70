import { ToggleGroup } from 'radix-ui';
import type { ReactNode } from 'react';
import { call } from '../connection/client';
import { attempt } from '../ui/toasts';
import { Badge } from '../ui/tone';
import styles from './mocks.module.css';
import { changeNetwork, useNetwork } from './store';

/** Every scenario is one click away, and the whole strip changes colour while one is on. */
export function ScenarioStrip(): ReactNode {
  const scenarios = useNetwork((state) => state.scenarios);
  const current = useNetwork((state) => state.scenario);
  if (scenarios.length === 0) return null;
  // The prefix keeps a scenario that is called "none" apart from having none.
  const valueOf = (name: string | undefined): string => (name === undefined ? 'none' : `named ${name}`);
  return (
    <div className={styles.scenarios} data-on={current !== undefined}>
      <span>Scenario</span>
      <ToggleGroup.Root
        className={styles.choices}
        type="multiple"
        aria-label="Scenario"
        value={[valueOf(current)]}
      >
        {[undefined, ...scenarios].map((name) => (
          <ToggleGroup.Item
            key={valueOf(name)}
            value={valueOf(name)}
            onClick={() =>
              attempt(
                changeNetwork(call('network.chooseScenario', { name: name === current ? undefined : name })),
              )
            }
          >
            {name ?? 'None'}
          </ToggleGroup.Item>
        ))}
      </ToggleGroup.Root>
    </div>
  );
}

/** For places that stay in view when the panel is not: what makes requests behave other than usual. */
export function NetworkModes(): ReactNode {
  const scenario = useNetwork((state) => state.scenario);
  const isRecording = useNetwork((state) => state.isRecording);
  const isShadowing = useNetwork((state) => state.isShadowing);
  return (
    <>
      {scenario !== undefined && <Badge tone="warning">Scenario: {scenario}</Badge>}
      {isShadowing && <Badge tone="info">Shadow mode</Badge>}
      {isRecording && <Badge tone="error">Recording</Badge>}
    </>
  );
}
