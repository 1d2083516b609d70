import { create } from 'zustand';
import type { Hits } from '#shared/contract/language';
import { showPanel } from '../panel/store';
import { useProject } from '../project/store';

interface SearchState {
  readonly text: string;
  readonly matchesCase: boolean;
  readonly isWholeWord: boolean;
  /** The places of a name, shown instead of a search until the author types one. */
  readonly listing: (Hits & { readonly title: string }) | undefined;
  /** Set until the search field has taken the focus. */
  readonly wantsFocus: boolean;
}

export const useSearch = create<SearchState>(() => ({
  text: '',
  matchesCase: false,
  isWholeWord: false,
  listing: undefined,
  wantsFocus: false,
}));

useProject.subscribe(({ project }, before) => {
  if (project?.folder !== before.project?.folder) useSearch.setState(useSearch.getInitialState());
});

export function startSearch(): void {
  useSearch.setState({ wantsFocus: true });
  showPanel('search');
}

export function showHits(title: string, { hits, isCut }: Hits): void {
  useSearch.setState({ text: '', listing: { title, hits, isCut } });
  showPanel('search');
}

export function forgetHits(): void {
  useSearch.setState({ listing: undefined });
}
