import { Plus, SearchX } from 'lucide-react';
import { useMemo, useState, useSyncExternalStore, type ReactNode } from 'react';
import type { Entity } from '#shared/dialogues/entity';
import type { JsonPath, Source } from '#shared/problems/source';
import { Button } from '../../ui/button';
import { EmptyState } from '../../ui/pane';
import { VirtualRows } from '../../ui/virtual-rows';
import { placeOf, useDragging, useForm, useTarget } from '../kit';
import { DialogueRow, NEW_DIALOGUE } from './dialogue-row';
import styles from './dialogues.module.css';
import { dropOn, keyOf, outlineOf, rowsOf, type Outline, type Row } from './rows';
import { useShadows } from './shadows';
import { TopicRow } from './topic-row';

const USUAL_HEIGHT = 44;
const ALWAYS_SHOWN = new Set<unknown>([undefined, 'ask', 'answer']);

interface DialogueListProps {
  readonly file: string;
  readonly filter: string;
  readonly entities: readonly Entity[];
}

export function DialogueList({ file, filter, entities }: DialogueListProps): ReactNode {
  const form = useForm();
  const { document } = form;
  const [closed, setClosed] = useState<ReadonlySet<string>>(new Set());
  /** The path of the dialogue whose details show, joined. */
  const [opened, setOpened] = useState<string>();
  /** The key of the row that has or gets the focus, which stays drawn wherever the list scrolls. */
  const [current, setCurrent] = useState<string>();
  const shadows = useShadows(entities);
  const { handle, zone } = useDragging(dropOn, move);

  // The rows change with the number of dialogues and not with their texts, so none leaves the filter while it is typed into.
  const shape = useSyncExternalStore(document.subscribe, () =>
    JSON.stringify(outlineOf(document.read().value)),
  );
  const outline = useMemo(() => JSON.parse(shape) as Outline, [shape]);
  const rows = useMemo(
    () => rowsOf(outline, document.read().value, filter, closed),
    [outline, document, filter, closed],
  );
  const kept = useMemo(() => rows.flatMap((row, at) => (keyOf(row) === current ? at : [])), [rows, current]);

  useTarget({ file, path: ['topics'] }, ([name, index, field], { path, manner }) => {
    const topic = String(name);
    if (manner === 'select') return;
    const size = outline.find(([each]) => each === topic)?.[1] ?? 0;
    if (typeof index !== 'number') return setCurrent(keyOf({ kind: 'topic', topic, size, isOpen: true }));
    setCurrent(keyOf({ kind: index < size ? 'dialogue' : 'end', topic, index }));
    if (closed.has(topic)) toggle(topic);
    if (!ALWAYS_SHOWN.has(field)) setOpened(path.slice(0, 3).join());
    // Details belong to a position, and a move puts another dialogue there.
    else if (field === undefined) setOpened(undefined);
  });

  function toggle(topic: string): void {
    const next = new Set(closed);
    if (!next.delete(topic)) next.add(topic);
    setClosed(next);
  }

  function move(source: Source, to: JsonPath): void {
    form.edit([{ kind: 'move', source, to }]);
    form.reveal({ file, path: to }, 'handle');
  }

  function add(source: Source): void {
    form.edit([{ kind: 'insert', source, value: NEW_DIALOGUE }]);
    form.reveal(source);
  }

  function content(row: Row, source: Source): ReactNode {
    if (row.kind === 'topic') return <TopicRow file={file} {...row} onToggle={() => toggle(row.topic)} />;
    if (row.kind === 'end')
      return (
        <div className={styles.end} {...placeOf(source)}>
          <Button
            variant="quiet"
            icon={Plus}
            aria-label={`Add dialogue to ${row.topic}`}
            onClick={() => add(source)}
          >
            Add dialogue
          </Button>
        </div>
      );
    return (
      <DialogueRow
        file={file}
        topic={row.topic}
        index={row.index}
        outline={outline}
        shadowed={shadows.get(source.path.join())}
        isOpen={opened === source.path.join()}
        onOpen={setOpened}
        handle={handle}
      />
    );
  }

  function draw(row: Row): ReactNode {
    const path = ['topics', row.topic, ...(row.kind === 'topic' ? [] : [row.index])];
    return (
      <div
        className={styles.row}
        data-kind={row.kind}
        onFocus={() => setCurrent(keyOf(row))}
        {...zone({ file, path: row.kind === 'end' ? [...path, 'end'] : path })}
      >
        {content(row, { file, path })}
      </div>
    );
  }

  if (rows.length === 0)
    return (
      <EmptyState
        icon={SearchX}
        title="No dialogue holds these words"
        advice="Shorten the filter, or empty it."
      />
    );
  return <VirtualRows rows={rows} keyOf={keyOf} usualHeight={USUAL_HEIGHT} kept={kept} draw={draw} />;
}
