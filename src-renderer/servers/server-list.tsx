import { CloudDownload, CloudUpload, Ellipsis, KeyRound, Server } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import type { ServerView } from '#shared/contract/remote';
import { useCurrentAgent } from '../chat/store';
import { Button, IconButton } from '../ui/button';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu';
import { EmptyState, Faint, Scroller } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { ActivityView } from './activity';
import { deployTo } from './deploy-dialog';
import { rollBackOn, testOn } from './environment-dialogs';
import { pullFrom } from './pull-dialog';
import { editServer, removeServer } from './server-dialog';
import styles from './servers.module.css';
import { loadServers, useServers } from './store';

export function ServerList(): ReactNode {
  const servers = useServers((state) => state.servers);
  // The command line may have named one meanwhile.
  useEffect(() => attempt(loadServers()), []);
  if (servers.length === 0) {
    return (
      <EmptyState
        icon={Server}
        title="No servers yet"
        advice="Name an EDDI 6 server to deploy this project to it, or to pull its agents."
      >
        <Button onClick={() => attempt(editServer())}>Add a server</Button>
      </EmptyState>
    );
  }
  return (
    <Scroller>
      <ul aria-label="EDDI servers">
        {servers.map((server) => (
          <ServerRow key={server.name} server={server} />
        ))}
      </ul>
    </Scroller>
  );
}

function ServerRow({ server }: { readonly server: ServerView }): ReactNode {
  const { name, url, hasToken } = server;
  const activity = useServers(({ activities }) => activities.get(name));
  const isBusy = activity?.kind === 'running';
  const cannotSend = useCurrentAgent() === undefined || isBusy;
  return (
    <li className={styles.server} aria-label={name}>
      <div className={styles.line}>
        <strong>{name}</strong>
        {hasToken && <KeyRound role="img" aria-label="Has a token" />}
        <span className={styles.rest}>
          <Faint>{url}</Faint>
        </span>
        <Button icon={CloudUpload} disabled={cannotSend} onClick={() => attempt(deployTo(server))}>
          Deploy…
        </Button>
        <Button icon={CloudDownload} disabled={isBusy} onClick={() => attempt(pullFrom(server))}>
          Pull…
        </Button>
        <Menu align="end" trigger={<IconButton icon={Ellipsis} label={`More for ${name}`} />}>
          <MenuItem title="Run the tests there…" disabled={cannotSend} onSelect={() => testOn(server)} />
          <MenuItem title="Roll back…" disabled={cannotSend} onSelect={() => rollBackOn(server)} />
          <MenuSeparator />
          <MenuItem title="Change URL or token…" disabled={isBusy} onSelect={() => editServer(server)} />
          <MenuItem title="Remove…" disabled={isBusy} onSelect={() => removeServer(server)} />
        </Menu>
      </div>
      <div className={styles.activity} role="status">
        {activity && <ActivityView activity={activity} />}
      </div>
    </li>
  );
}
