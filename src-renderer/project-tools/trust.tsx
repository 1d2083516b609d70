import { useState, type ReactNode } from 'react';
import { useNetwork } from '../mocks/store';
import { Button } from '../ui/button';
import { ask } from '../ui/dialog';
import { attempt, notify } from '../ui/toasts';
import { Notice } from '../ui/tone';
import styles from './project-tools.module.css';
import { setTrust, useTools } from './use-tools';

export async function askForTrust(): Promise<void> {
  const answer = await ask({
    title: 'Trust this project?',
    description:
      'The code in tools/ will run with your rights, as it is now and after any change. It can read your files and reach any host. You can take that back under Mocks › Project tools.',
    confirm: 'Trust',
  });
  if (!answer) return;
  await setTrust(true);
  notify('success', 'The project’s functions run from the next message on.');
}

/** Shows once a bot has called a function in vain. */
export function TrustNotice(): ReactNode {
  const refused = useNetwork(({ log }) => log.findLast(({ needsTrust }) => needsTrust)?.id);
  return refused !== undefined && <Refused key={refused} />;
}

function Refused(): ReactNode {
  const view = useTools();
  const [isDismissed, setDismissed] = useState(false);
  if (!view || view.isTrusted || isDismissed) return null;
  return (
    <div className={styles.notice}>
      <Notice
        tone="warning"
        title="A function was not run"
        isUrgent
        actions={
          <>
            <Button variant="primary" onClick={() => attempt(askForTrust())}>
              Trust this project…
            </Button>
            <Button onClick={() => setDismissed(true)}>Not now</Button>
          </>
        }
      >
        <p>The code in tools/ runs only in a project that you trust.</p>
      </Notice>
    </div>
  );
}
