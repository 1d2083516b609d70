import { MENUS } from '#shared/contract/app';
import { inMenuOrder, MENU_GROUPS, type PlacedAction } from '../actions/action';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Keys } from '../ui/keys';
import styles from './palette.module.css';

export function showShortcuts(actions: Readonly<Record<string, PlacedAction>>): Promise<undefined> {
  const all = inMenuOrder(actions);
  const sections = MENUS.map((name) => ({
    name,
    rows: all.flatMap(({ title, shortcut, menu }) =>
      shortcut && MENU_GROUPS[menu] === name ? { title, shortcut } : [],
    ),
  })).filter(({ rows }) => rows.length > 0);

  return showDialog((close) => (
    <Dialog
      title="Keyboard shortcuts"
      description="The command palette has these, and the commands without keys."
      submitLabel="Close"
      onClose={close}
      isLarge
    >
      <div className={styles.sheet} role="group" aria-label="Shortcuts" tabIndex={0}>
        <div>
          {sections.map(({ name, rows }) => (
            <section key={name}>
              <h3>{name}</h3>
              <dl>
                {rows.map(({ title, shortcut }) => (
                  <div key={title}>
                    <dt>{title.replace('…', '')}</dt>
                    <dd>
                      <Keys shortcut={shortcut} />
                    </dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </div>
      </div>
    </Dialog>
  ));
}
