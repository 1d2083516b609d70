import { useMemo, type ReactNode } from 'react';
import type { Hit } from '#shared/contract/language';
import { count } from '#shared/wording';
import { openLocation } from '../editor/opening';
import { FileIcon } from '../files/file-icon';
import { FlatTree, type FlatRow } from '../ui/flat-tree';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import styles from './search.module.css';

interface Row extends FlatRow {
  /** Of a file's row, the first. */
  readonly hit: Hit;
  readonly inFile: number;
}

function rowsOf(hits: readonly Hit[]): Row[] {
  const byFile = new Map<string, Hit[]>();
  for (const hit of hits) if (!byFile.get(hit.file)?.push(hit)) byFile.set(hit.file, [hit]);
  return [...byFile].flatMap(([file, own]) =>
    own.flatMap((hit, at) => {
      const row = { id: `${file}:${at}`, level: 2, isBranch: false, hit, inFile: own.length };
      return at === 0 ? [{ ...row, id: file, level: 1, isBranch: true }, row] : [row];
    }),
  );
}

function draw({ isBranch, hit, inFile }: Row): { content: ReactNode; label: string } {
  const { file, line, before, match, after, role } = hit;
  if (isBranch) {
    const content = (
      <span className={styles.file}>
        <FileIcon file={file} /> {file} <Faint>{inFile}</Faint>
      </span>
    );
    return { content, label: `${count(inFile, 'place')} in ${file}` };
  }
  const content = (
    <span className={styles.hit}>
      <span className={styles.line}>{line}</span>
      <span className={styles.quote}>
        {before}
        <mark>{match}</mark>
        {after}
      </span>
      {role === 'defines' && <Faint>definition</Faint>}
    </span>
  );
  return {
    content,
    label: `${role === 'defines' ? 'Definition in line' : 'Line'} ${line}: ${before}${match}${after}`,
  };
}

export function HitList({ hits }: { readonly hits: readonly Hit[] }): ReactNode {
  const rows = useMemo(() => rowsOf(hits), [hits]);
  return (
    <FlatTree label="Results" rows={rows} draw={draw} onActivate={({ hit }) => attempt(openLocation(hit))} />
  );
}
