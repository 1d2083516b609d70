import { CaseSensitive, Search, SearchX, WholeWord } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Hits } from '#shared/contract/language';
import { count } from '#shared/wording';
import { call } from '../connection/client';
import { useEditor } from '../editor/store';
import { currentDrafts } from '../language/drafts';
import { useAnswer } from '../language/use-answer';
import { useProject } from '../project/store';
import { IconButton } from '../ui/button';
import { TextInput } from '../ui/field';
import { EmptyState, Faint } from '../ui/pane';
import { HitList } from './hit-list';
import styles from './search.module.css';
import { useSearch } from './store';

const DELAY_MS = { afterQuery: 120, afterEdit: 600 };

/** Follows the query, the files and the unsaved edits. */
function useFound(): Hits | undefined {
  const { text, matchesCase, isWholeWord } = useSearch();
  const [found, search] = useAnswer<Hits>();
  useEffect(() => {
    if (text === '') return search.set(undefined);
    const question = (): Promise<Hits> =>
      call('language.search', { text, matchesCase, isWholeWord, drafts: currentDrafts() });
    search.ask(question, DELAY_MS.afterQuery);
    const endings = [useEditor, useProject].map((store) =>
      store.subscribe(() => search.ask(question, DELAY_MS.afterEdit)),
    );
    return () => endings.forEach((end) => end());
  }, [search, text, matchesCase, isWholeWord]);
  return found;
}

function summarise({ hits, isCut }: Hits): string {
  const files = new Set(hits.map(({ file }) => file));
  return `${isCut ? 'The first ' : ''}${count(hits.length, 'place')} in ${count(files.size, 'file')}`;
}

export function SearchPanel(): ReactNode {
  const { text, matchesCase, isWholeWord, listing, wantsFocus } = useSearch();
  const field = useRef<HTMLInputElement>(null);
  const found = useFound();
  const shown = listing ?? found;

  useEffect(() => {
    if (!wantsFocus) return;
    field.current?.focus();
    field.current?.select();
    useSearch.setState({ wantsFocus: false });
  }, [wantsFocus]);

  return (
    <div className={styles.panel}>
      <div className={styles.bar} role="search">
        <TextInput
          ref={field}
          aria-label="Search the project"
          placeholder="Search the project"
          maxLength={1000}
          value={text}
          onChange={(typed) => useSearch.setState({ text: typed, listing: undefined })}
        />
        <IconButton
          icon={CaseSensitive}
          label="Match case"
          aria-pressed={matchesCase}
          onClick={() => useSearch.setState({ matchesCase: !matchesCase })}
        />
        <IconButton
          icon={WholeWord}
          label="Whole words"
          aria-pressed={isWholeWord}
          onClick={() => useSearch.setState({ isWholeWord: !isWholeWord })}
        />
        <p role="status">
          {listing?.title} {shown && <Faint>{summarise(shown)}</Faint>}
        </p>
      </div>
      {shown?.hits.length ? (
        <HitList key={listing?.title ?? text} hits={shown.hits} />
      ) : shown ? (
        <EmptyState
          icon={SearchX}
          title="Nothing found"
          advice="Try a shorter text, or switch off case and whole words."
        />
      ) : (
        <EmptyState
          icon={Search}
          title="Search every file"
          advice="Type a text above, or press Shift+F12 on a name to list its uses."
        />
      )}
    </div>
  );
}
