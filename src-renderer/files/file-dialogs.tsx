import { kindOf, KINDS } from '#shared/documents/kinds';
import { isYaml } from '#shared/yaml-text/is-yaml';
import { call } from '../connection/client';
import { currentDrafts } from '../language/drafts';
import { askForName } from '../language/name-dialog';
import { useProject } from '../project/store';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { baseName } from '../ui/wording';
import { copyFile, moveFile, removeFile } from './operations';

/** The part of a path that the author may change, between its top folder and its extension. */
function stemOf(file: string): { stem: string; pathWith: (stem: string) => string } {
  const [, folder = '', stem = '', extension = ''] = /^([^/]*\/)?(.*?)(\.\w+)?$/.exec(file) ?? [];
  return { stem, pathWith: (typed) => folder + typed + (typed.endsWith(extension) ? '' : extension) };
}

export function renameFile(file: string): Promise<void> {
  const { stem, pathWith } = stemOf(file);
  return askForName({
    title: `Rename ${baseName(file)}`,
    description: 'The files that name it follow, and it keeps its id on the server.',
    submitLabel: 'Rename',
    initial: stem,
    hint: (name) => `Becomes ${pathWith(name)}`,
    onSubmit: async (name) => (pathWith(name) === file ? undefined : moveFile(file, pathWith(name))),
  });
}

export function duplicateFile(file: string): Promise<void> {
  const { stem, pathWith } = stemOf(file);
  let number = 2;
  while (useProject.getState().project?.files.includes(pathWith(`${stem}-${number}`))) number++;
  return askForName({
    title: `Duplicate ${baseName(file)}`,
    description: 'Nothing uses the copy until you add it somewhere.',
    submitLabel: 'Duplicate',
    initial: `${stem}-${number}`,
    hint: (name) => `Creates ${pathWith(name)}`,
    onSubmit: (name) => copyFile(file, pathWith(name)),
  });
}

export async function deleteFile(file: string): Promise<void> {
  const referrers = await call('files.referrers', { file, drafts: currentDrafts() });
  const list = (files: readonly string[]): string => new Intl.ListFormat('en').format(files);
  const [cut, kept] = [referrers.filter((other) => !isYaml(other)), referrers.filter(isYaml)];
  const effects = [
    ...(cut.length > 0 ? [`It is also taken out of ${list(cut)}.`] : []),
    ...(kept.length > 0 ? [`${list(kept)} will need another ${KINDS[kindOf(file) ?? 'agent'].noun}.`] : []),
  ];
  const effect = effects.join(' ') || 'No other file names it.';
  await showDialog((close) => (
    <Dialog
      title={`Delete ${file}?`}
      description={`${effect} You can undo this until you close the project.`}
      submitLabel="Delete"
      isDestructive
      onSubmit={() => removeFile(file)}
      onClose={close}
    />
  ));
}
