import { useCallback, useState, type ReactNode } from 'react';
import type { Importable, ImportChoices } from '#shared/contract/importing';
import type { ImportPreview } from '#shared/contract/project';
import { Refusal } from '#shared/problems/refusal';
import { call, type Watch } from '../connection/client';
import { settleUnsaved } from '../editor/saving';
import { unsavedFiles } from '../editor/store';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Tick } from '../ui/tick';
import { baseName } from '../ui/wording';
import styles from './exchange.module.css';
import { Choices } from './import-choices';
import { announceImport } from './import-report';
import { reviewImport } from './import-review';
import { PathField } from './path-field';
import { suggestFolder } from './paths';
import { loadApp, useProject } from './store';
import { useOutcome } from './use-outcome';

type Target = 'new' | 'open';

const ANY_KIND =
  'A ZIP from EDDI, a sheet of questions and answers, a knowledge base in XML, or an OpenAPI document.';
const HINTS: Readonly<Record<Importable['kind'], string>> = {
  archive: 'An EDDI export. It is unpacked into readably named files, and upgraded to EDDI 6 if need be.',
  sheet: 'A sheet. Each row with a Question and an Answer becomes a dialogue.',
  'knowledge-base': 'A knowledge base. Its published answers become dialogues.',
  openapi: 'An OpenAPI document. Its operations become HTTP calls, and its examples mocks.',
};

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
  const [choices, setChoices] = useState<ImportChoices>({});
  const choose = (changed: ImportChoices): void => setChoices({ ...choices, ...changed });
  // Half a path is no fault, so a refusal is shown only once the author submits.
  const { result: importable } = useOutcome(
    useCallback(() => call('import.inspect', { path: archive }), [archive]),
  );
  const [chosenFolder, setFolder] = useState<string>();
  const folder = chosenFolder ?? suggestFolder(baseName(archive).replace(/\.\w+$/, '') || 'imported-bot');

  async function submit(watch: Watch): Promise<void> {
    if (choices.operations?.length === 0) throw new Refusal('invalid', 'Tick at least one operation.');
    const language = importable?.kind === 'knowledge-base' ? importable.languages[0] : undefined;
    const request = { archive, language, ...choices };
    if (target === 'open')
      close(await call('import.preview', { ...request, unsaved: unsavedFiles() }, watch));
    else if (await settleUnsaved())
      close((await call('project.import', { ...request, folder }, watch)) ?? 'done');
  }

  return (
    <Dialog
      title="Import"
      description="Makes a bot of a file, or adds the file to one."
      submitLabel={target === 'open' ? 'Preview' : 'Import'}
      onSubmit={submit}
      onClose={() => close()}
    >
      <PathField
        label="File"
        hint={importable ? HINTS[importable.kind] : ANY_KIND}
        placeholder="The path of the file"
        purpose="import"
        value={archive}
        onChange={(path) => {
          setArchive(path);
          setChoices({});
        }}
      />
      {importable && <Choices importable={importable} choices={choices} onChange={choose} />}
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
      {target === 'open' && importable && importable.kind !== 'archive' && (
        <Tick
          checked={choices.overwrite ?? false}
          onChange={(overwrite) => choose({ overwrite })}
          hint="Otherwise the project keeps its own version of an answer, call or mock."
        >
          Replace what differs
        </Tick>
      )}
    </Dialog>
  );
}
