import { ChevronRight } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import type { Source } from '#shared/problems/source';
import type { Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { textAt } from '../../chat/item-fields';
import { OutputItem } from '../../chat/output-item';
import { call } from '../../connection/client';
import { Faint } from '../../ui/pane';
import { useValue } from '../kit';
import { PreviewPanel } from '../previews/preview-panel';
import { usePreview, usePreviewTurn } from '../previews/use-preview';
import styles from './outputs.module.css';

const isQuickReply = (item: Value): boolean => textAt(item, 'type') === 'quickReply';

export function ChatPreview({ source }: { readonly source: Source }): ReactNode {
  const entry = useValue(source);
  const turn = usePreviewTurn();
  const preview = usePreview(
    useCallback(
      () => call('preview.output', { source, entry: writeJson(entry), turn }),
      [source, entry, turn],
    ),
  );
  const { bubbles = [], quickReplies = [] } = preview.result ?? {};
  const [draw, setDraw] = useState(0);
  const items = bubbles.flatMap((alternatives) => alternatives.slice(draw % alternatives.length).slice(0, 1));
  const offered = [...items.filter(isQuickReply), ...quickReplies];
  const most = Math.max(...bubbles.map(({ length }) => length));

  return (
    <PreviewPanel title="Preview" turn={turn} preview={preview}>
      <div className={styles.chat}>
        {items.map((item, at) => !isQuickReply(item) && <OutputItem key={at} item={item} isLive={false} />)}
        {offered.length > 0 && (
          <ul aria-label="Quick replies on offer">
            {offered.map((reply, at) => (
              <li key={at}>{textAt(reply, 'value')}</li>
            ))}
          </ul>
        )}
        {preview.result && items.length + offered.length === 0 && <Faint>The bot says nothing yet.</Faint>}
        {most > 1 && (
          <button type="button" className={styles.next} onClick={() => setDraw((draw + 1) % most)}>
            Alternative {(draw % most) + 1} of {most} <ChevronRight />
          </button>
        )}
      </div>
    </PreviewPanel>
  );
}
