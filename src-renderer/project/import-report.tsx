import { useState, type ReactNode } from 'react';
import type { ImportReport } from '#shared/contract/project';
import { isError } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { count } from '#shared/wording';
import { call } from '../connection/client';
import { openLocation } from '../editor/opening';
import { LinkButton } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Faint } from '../ui/pane';
import { formatShortcut } from '../ui/shortcut';
import { attempt, notify } from '../ui/toasts';
import { ToneIcon, type Tone } from '../ui/tone';
import { formatWhen } from '../ui/wording';
import styles from './exchange.module.css';
import { FileLinks, Group } from './group';
import { pointsOf, type Point } from './report-points';
import { useProject } from './store';

export const REPORT_SHORTCUT = 'Mod+Alt+O';

const FIRST_PLACES = 4;

export async function showImportReport(): Promise<void> {
  await show(await lastReport());
}

/** The report, or only a line if the import left nothing to read. */
export async function announceImport(): Promise<void> {
  const report = await lastReport();
  if (report.notes.length > 0) await show(report);
  else notify('success', `Took in ${count(report.files.length, 'file')} from ${report.name}.`);
}

async function lastReport(): Promise<ImportReport> {
  const report = await call('import.report', {});
  if (report) return report;
  throw new Refusal('missing', 'There is no report yet. One is kept when you import or pull in this window.');
}

async function show({ name, time, files, notes }: ImportReport): Promise<void> {
  const { attention, done } = pointsOf(notes);
  await showDialog((close) => (
    <Dialog
      title="Import report"
      description={`${name}, ${formatWhen(time)}. A link takes you to its place, and ${formatShortcut(REPORT_SHORTCUT)} brings you back here.`}
      submitLabel="Close"
      onClose={close}
      isWide
    >
      <div className={styles.groups}>
        <Group
          title="Needs your attention"
          amount={attention.length > 0 ? count(attention.length, 'point') : 'nothing'}
          startsOpen={attention.length > 0}
        >
          {attention.length === 0 && <Faint>Everything came over as it was meant.</Faint>}
          <Points points={attention} tone="warning" onFollow={close} />
        </Group>
        {done.length > 0 && (
          <Group
            title="What changed"
            amount={count(done.length, 'kind') + ' of change'}
            startsOpen={attention.length === 0}
          >
            <Points points={done} tone="success" onFollow={close} />
          </Group>
        )}
        <Group title="Written" amount={count(files.length, 'file')}>
          <FileLinks files={files} onFollow={close} />
        </Group>
      </div>
    </Dialog>
  ));
}

interface PointsProps {
  readonly points: readonly Point[];
  readonly tone: Tone;
  readonly onFollow: () => void;
}

function Points({ points, tone, onFollow }: PointsProps): ReactNode {
  return (
    <ul className={styles.points}>
      {points.map(({ message, places }) => (
        <li key={message}>
          <ToneIcon tone={places.some(isError) ? 'error' : tone} />
          <p>{message}</p>
          <Places places={places} onFollow={onFollow} />
        </li>
      ))}
    </ul>
  );
}

function Places({ places, onFollow }: Pick<Point, 'places'> & Pick<PointsProps, 'onFollow'>): ReactNode {
  const files = useProject(({ project }) => project?.files);
  const [most, setMost] = useState(FIRST_PLACES);
  return (
    <div className={styles.places}>
      {places.slice(0, most).map((place, index) =>
        // A note may be about the imported file itself, or a file that has been deleted since.
        files?.includes(place.file) ? (
          <LinkButton
            key={index}
            onClick={() => {
              onFollow();
              attempt(openLocation(place));
            }}
          >
            {place.file}:{place.line}
          </LinkButton>
        ) : (
          <Faint key={index}>{place.line > 1 ? `${place.file}:${place.line}` : place.file}</Faint>
        ),
      )}
      {places.length > most && (
        <LinkButton onClick={() => setMost(Infinity)}>and {places.length - most} more</LinkButton>
      )}
    </div>
  );
}
