import type { DebuggerView } from '#shared/contract/debugger';
import type { Source } from '#shared/problems/source';
import { followLiveReplay } from '../chat/live-replay';
import { call, on } from '../connection/client';
import { onReconnect } from '../connection/transport';
import { openSource } from '../editor/opening';
import { showPanel } from '../panel/store';
import type { Follower } from '../project/store';
import { attempt } from '../ui/toasts';
import { forgetPlaces, NO_DEBUGGING, refreshPlaces, useDebugger } from './store';

const EDITOR = 'section[aria-label="Editor"]';

function show(view: DebuggerView): void {
  const before = useDebugger.getState().pause;
  useDebugger.setState(view, true);
  if (!view.pause) return;
  if (!before) showPanel('debugger');
  const { source } = view.pause.stop;
  if (source.file !== '' && JSON.stringify(source) !== JSON.stringify(before?.stop.source))
    attempt(revealQuietly(source));
}

/** The editor takes the focus when it shows a place, and keys meant for the chat would then edit the file. */
function revealQuietly(source: Source): Promise<void> {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && !focused.closest(EDITOR)) {
    const guard = new AbortController();
    const options = { signal: guard.signal, capture: true };
    const giveBack = ({ target }: Event): void => {
      if (target instanceof Element && target.closest(EDITOR)) focused.focus();
    };
    window.addEventListener('focusin', giveBack, options);
    // From the author's next move on, focus goes where they put it.
    for (const type of ['pointerdown', 'keydown'])
      window.addEventListener(type, () => guard.abort(), options);
  }
  return openSource(source);
}

export const followDebugger: Follower = (project) => {
  const load = (): void => attempt(call('debugger.view', {}).then(show));
  load();
  return [
    on('debugger.changed', ({ folder, view }) => folder === project.folder && show(view)),
    on('project.changed', ({ changed }) => attempt(refreshPlaces(changed))),
    onReconnect(load),
    ...followLiveReplay(project),
    forgetPlaces,
    () => useDebugger.setState(NO_DEBUGGING, true),
  ];
};
