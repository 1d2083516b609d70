import { History } from 'lucide-react';
import { RadioGroup } from 'radix-ui';
import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import type { Version } from '#shared/contract/history';
import { messageOf } from '#shared/problems/refusal';
import { call } from '../connection/client';
import { useProject } from '../project/store';
import { Dialog } from '../ui/dialog';
import { Field, Select } from '../ui/field';
import { EmptyState, Faint, Loading } from '../ui/pane';
import { Notice } from '../ui/tone';
import { formatClock } from '../ui/wording';
import styles from './history.module.css';
import { presentText, restore } from './restore';

const DiffView = lazy(() => import('../editor/diff-view'));

const CAUSES: Readonly<Record<Version['cause'], string>> = {
  found: 'As it was found',
  changed: 'Changed',
  deleted: 'Before it was deleted',
  discarded: 'Discarded edits',
};

function titleOf({ cause, isFromOutside }: Version): string {
  if (isFromOutside === undefined) return CAUSES[cause];
  return isFromOutside ? 'Changed from outside' : 'Saved';
}

const formatTime = (time: number): string =>
  `${new Date(time).toLocaleDateString(undefined, { month: 'short', day: 'numeric' })}, ${formatClock(time)}`;

const readVersion = ({ content }: Version): Promise<string> => call('history.read', { content });

interface HistoryDialogProps {
  /** Of all files, newest first. */
  readonly versions: readonly Version[];
  readonly firstFile: string;
  readonly onClose: () => void;
}

export function HistoryDialog({ versions, firstFile, onClose }: HistoryDialogProps): ReactNode {
  const present = new Set(useProject(({ project }) => project?.files));
  const [file, setFile] = useState(firstFile);
  const [chosen, choose] = useState<Version>();
  const files = [...new Set([firstFile, ...versions.map((version) => version.file)])].filter(Boolean).sort();
  const own = versions.filter((version) => version.file === file);
  // The last save is what the file holds anyway, so the one before is of more interest.
  const version = chosen?.file === file ? chosen : (own[0]?.cause === 'changed' && own[1]) || own[0];

  return (
    <Dialog
      title="Local history"
      description="The versions that files went through while this project was open, whoever changed them."
      submitLabel={version ? 'Restore this version' : 'Close'}
      onSubmit={version && (async () => restore(file, await readVersion(version)))}
      onClose={onClose}
      isLarge
    >
      <div className={styles.history}>
        <div className={styles.choices}>
          <Field label="File">
            {(control) => (
              <Select {...control} value={file} onChange={setFile}>
                {files.map((name) => (
                  <option key={name} value={name}>
                    {present.has(name) ? name : `${name} (deleted)`}
                  </option>
                ))}
              </Select>
            )}
          </Field>
          {version && (
            <RadioGroup.Root
              className={styles.versions}
              aria-label="Versions"
              value={String(own.indexOf(version))}
              onValueChange={(at) => choose(own[Number(at)])}
            >
              {own.map((kept, at) => (
                <RadioGroup.Item key={at} value={String(at)}>
                  {titleOf(kept)} <Faint>{formatTime(kept.time)}</Faint>
                </RadioGroup.Item>
              ))}
            </RadioGroup.Root>
          )}
        </div>
        <div className={styles.comparison}>
          {version ? (
            <Comparison version={version} />
          ) : (
            <EmptyState
              icon={History}
              title="No earlier versions yet"
              advice="They gather here as a file is saved, changed from outside or deleted. The list on the left has the files with a history."
            />
          )}
        </div>
      </div>
    </Dialog>
  );
}

type Compared =
  | { readonly version: Version; readonly earlier: string; readonly now: string | undefined }
  | { readonly error: string };

function Comparison({ version }: { readonly version: Version }): ReactNode {
  const [compared, setCompared] = useState<Compared>();
  useEffect(() => {
    let isWanted = true;
    Promise.all([readVersion(version), presentText(version.file)]).then(
      ([earlier, now]) => isWanted && setCompared({ version, earlier, now }),
      (error: unknown) => isWanted && setCompared({ error: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, [version]);

  if (!compared) return <Loading />;
  if ('error' in compared) return <Notice tone="error">{compared.error}</Notice>;
  const { earlier, now } = compared;
  return (
    <Suspense fallback={<Loading />}>
      <DiffView
        file={compared.version.file}
        leftTitle={formatTime(compared.version.time)}
        left={earlier}
        rightTitle={now === undefined ? 'Now (deleted)' : now === earlier ? 'Now (the same)' : 'Now'}
        right={now ?? ''}
      />
    </Suspense>
  );
}
