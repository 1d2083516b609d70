import { useState, type ReactNode } from 'react';
import type { ImportPreview } from '#shared/contract/project';
import { call } from '../connection/client';
import { settleUnsaved } from '../editor/saving';
import { unsavedFiles } from '../editor/store';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Tick } from '../ui/tick';
import { baseName } from '../ui/wording';
import styles from './exchange.module.css';
import { announceImport } from './import-report';
import { reviewImport } from './import-review';
import { PathField } from './path-field';
import { suggestFolder } from './paths';
import { loadApp, useProject } from './store';

type Target = 'new' | 'open';

export async function showImport(archive: string, target: Target): Promise<void> {
  await loadApp();
  const outcome = await showDialog<ImportPreview | 'done'>((close) => (
    <ImportDialog firstArchive={archive} firstTarget={target} close={close} />
  ));
  if (outcome === 'done') await announceImport();
  else if (outcome) await reviewImport(outcome, 'Import');
}

interface ImportDialogProps {
  readonly firstArchive: string;
  readonly firstTarget: Target;
  readonly close: (outcome?: ImportPreview | 'done') => void;
}

function ImportDialog({ firstArchive, firstTarget, close }: ImportDialogProps): ReactNode {
  const [openName] = useState(useProject.getState().project?.name);
  const [archive, setArchive] = useState(firstArchive);
  const [target, setTarget] = useState(firstTarget);
  const [escapeHtml, setEscapeHtml] = useState(true);
  const [chosenFolder, setFolder] = useState<string>();
  const folder = chosenFolder ?? suggestFolder(baseName(archive).replace(/\.zip$/i, '') || 'imported-bot');

  async function submit(): Promise<void> {
    if (target === 'open')
      close(await call('import.preview', { archive, escapeHtml, unsaved: unsavedFiles() }));
    else if (await settleUnsaved())
      close((await call('project.import', { archive, escapeHtml, folder })) ?? 'done');
  }

  return (
    <Dialog
      title="Import a ZIP"
      description="Unpacks an EDDI export into readably named files. A bot from EDDI 4 or 5 is upgraded to 6."
      submitLabel={target === 'open' ? 'Preview' : 'Import'}
      onSubmit={submit}
      onClose={() => close()}
    >
      <PathField
        label="ZIP file"
        placeholder="The path of an exported bot"
        purpose="open-zip"
        value={archive}
        onChange={setArchive}
      />
      {openName !== undefined && (
        <div className={styles.targets} role="radiogroup" aria-label="Import into">
          <Tick type="radio" name="target" checked={target === 'new'} onChange={() => setTarget('new')}>
            Into a new project
          </Tick>
          <Tick type="radio" name="target" checked={target === 'open'} onChange={() => setTarget('open')}>
            Into {openName}, after a preview
          </Tick>
        </div>
      )}
      {target === 'new' && (
        <PathField
          label="Project folder"
          hint="It is created if need be. If it holds a bot already, you get a preview first."
          purpose="folder"
          value={folder}
          onChange={setFolder}
        />
      )}
      <Tick
        checked={escapeHtml}
        onChange={setEscapeHtml}
        hint="EDDI 4 and 5 wrote < as &amp;lt; in inserted values. Untick for shorter templates, if your front end shows plain text."
      >
        Keep HTML escaping when upgrading
      </Tick>
    </Dialog>
  );
}
