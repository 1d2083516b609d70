import { FileArchive, Folder, FolderOpen, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RecentProject } from '#shared/contract/app';
import { runAction } from '../actions/run';
import { call } from '../connection/client';
import { openFolder } from '../project/open';
import { loadApp, useApp } from '../project/store';
import { IconButton } from '../ui/button';
import logo from '../ui/logo.svg';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Notice } from '../ui/tone';
import { formatWhen } from '../ui/wording';
import styles from './welcome.module.css';

const WAYS_IN = [
  {
    id: 'new-project',
    Icon: Plus,
    title: 'New project',
    detail: 'Start from a small bot that already works.',
  },
  { id: 'open-project', Icon: FolderOpen, title: 'Open a project', detail: 'Pick up a folder of bot files.' },
  {
    id: 'import',
    Icon: FileArchive,
    title: 'Import a ZIP, sheet or API',
    detail: 'From EDDI, a list of questions, or OpenAPI.',
  },
] as const;

export function Welcome(): ReactNode {
  const { recent, version, startupError } = useApp();
  return (
    <div className={styles.page}>
      <div className={styles.welcome}>
        <div className={styles.heading}>
          <img src={logo} alt="" />
          <h1>
            Botbench <Faint>{version}</Faint>
          </h1>
          <p>Build an EDDI bot, talk to it offline, and see why it says what it says.</p>
        </div>
        {startupError && (
          <Notice tone="error" isUrgent>
            {startupError}
          </Notice>
        )}
        <div className={styles.ways}>
          {WAYS_IN.map(({ id, Icon, title, detail }) => (
            <button key={id} type="button" onClick={() => runAction(id)}>
              <span>
                <Icon />
              </span>
              <strong>{title}</strong>
              {detail}
            </button>
          ))}
        </div>
        <section className={styles.recent} aria-label="Recent projects">
          <h2>Recent</h2>
          {recent.length === 0 && (
            <p>Projects that you open are listed here. New to Botbench? Begin with a new project.</p>
          )}
          <ul>
            {recent.map((project) => (
              <Recent key={project.folder} {...project} />
            ))}
          </ul>
        </section>
      </div>
    </div>
  );
}

function Recent({ folder, name, openedAt, exists }: RecentProject): ReactNode {
  return (
    <li>
      <button
        type="button"
        className={styles.project}
        disabled={!exists}
        onClick={() => attempt(openFolder(folder))}
      >
        <Folder />
        <strong>{name}</strong>
        <span className={styles.folder}>{folder}</span>
        <Faint>{exists ? formatWhen(openedAt) : 'Not found'}</Faint>
      </button>
      <IconButton
        icon={X}
        label={`Take ${name} off the list`}
        onClick={() => attempt(call('app.forgetRecent', { folder }).then(loadApp))}
      />
    </li>
  );
}
