import { expect, it, onTestFinished, vi } from 'vitest';
import { pack } from '#shared/values/pack';

it('has the preferences before it opens a project, although an event overtakes them', async () => {
  let tell = (_message: string): void => undefined;
  const request = async () => {
    tell(pack({ name: 'project.changed', payload: { project: { folder: 'newer' }, changed: [] } }));
    return pack({ ok: true, result: { project: { folder: 'older' }, preferences: { tabs: 2 } } });
  };
  vi.stubGlobal('window', { botbench: { request, listen: (listener: typeof tell) => (tell = listener) } });
  onTestFinished(() => void vi.unstubAllGlobals());
  const { followApp, useProject } = await import('./store');
  const { usePreferences } = await import('../connection/preferences');

  const seen = new Set();
  useProject.subscribe(() => seen.add(usePreferences.getState().tabs));
  await followApp();
  expect([[...seen], useProject.getState().project?.folder]).toEqual([[2], 'newer']);
});
