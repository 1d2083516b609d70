import { Moon, Package, PanelBottom, PanelLeft, PanelRight, Search, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProjectView } from '#shared/contract/project';
import { ActionButton, ActionItem } from '../actions/action-controls';
import { ACTIONS } from '../actions/actions';
import { runAction, useIsEnabled } from '../actions/run';
import { Button, Switcher } from '../ui/button';
import { Keys } from '../ui/keys';
import logo from '../ui/logo.svg';
import { Menu, MenuSeparator } from '../ui/menu';
import { useTheme } from '../ui/theme';
import styles from './app.module.css';

export function TitleBar({ project }: { readonly project: ProjectView | undefined }): ReactNode {
  const { theme } = useTheme();
  const canExport = useIsEnabled('export');
  return (
    <header className={styles.titleBar} data-bare={!project}>
      {project && (
        <>
          <img src={logo} alt="" />
          <h1>
            <Menu trigger={<Switcher title={project.folder}>{project.name}</Switcher>}>
              <ActionItem id="new-file" />
              <ActionItem id="new-llm-agent" />
              <ActionItem id="new-api-agent" />
              <ActionItem id="save" />
              <ActionItem id="save-all" />
              <ActionItem id="local-history" />
              <MenuSeparator />
              <ActionItem id="new-project" />
              <ActionItem id="open-project" />
              <ActionItem id="import" />
              <ActionItem id="import-here" />
              <ActionItem id="export" />
              <ActionItem id="deploy" />
              <MenuSeparator />
              <ActionItem id="command-palette" />
              <ActionItem id="show-shortcuts" />
              <MenuSeparator />
              <ActionItem id="close-project" />
            </Menu>
          </h1>
          <button type="button" className={styles.finder} onClick={() => runAction('quick-open')}>
            <Search />
            <span>Find a file or a command</span>
            <Keys shortcut={ACTIONS['quick-open'].shortcut ?? ''} />
          </button>
          <div className={styles.panes}>
            <ActionButton id="toggle-project" icon={PanelLeft} />
            <ActionButton id="toggle-tools" icon={PanelBottom} />
            <ActionButton id="toggle-chat" icon={PanelRight} />
          </div>
        </>
      )}
      <ActionButton id="toggle-theme" icon={theme === 'dark' ? Sun : Moon} />
      {project && (
        <Button icon={Package} disabled={!canExport} onClick={() => runAction('export')}>
          Export
        </Button>
      )}
    </header>
  );
}
