// Names that work on one machine and not on another, and names that keep a file from being read.
import { foldCase, isForbiddenOnWindows } from '#main/project/names';
import { extensionsOf, kindInFolderOf, kindOf } from '#shared/documents/kinds';
import type { Problem } from '#shared/problems/problem';
import { startOf } from '#shared/problems/source';
import type { Check } from './family';

/** Notepad and TextEdit add their own extension to the one that was typed. */
const SECOND_EXTENSION = /\.(json|ya?ml|csv)(\.(txt|rtf))$/i;
const WORKBOOK = /\.(xlsx?|ods|numbers)$/i;

const cache = new WeakMap<readonly string[], readonly Problem[]>();

export const fileNames: Check = (_, files) => {
  const problems = cache.get(files) ?? judge(files.filter((file) => file.includes('/')));
  cache.set(files, problems);
  return problems;
};

function judge(files: readonly string[]): Problem[] {
  const problems: Problem[] = [];
  const firsts = new Map<string, string>();
  for (const file of files) {
    const warn = (code: string, message: string): number =>
      problems.push({ severity: 'warning', code, message, ...startOf(file) });
    const folded = foldCase(file);
    const twin = firsts.get(folded);
    if (twin) warn('unportable-name', `Windows and macOS take this file and ${twin} for one. Rename either.`);
    else firsts.set(folded, file);
    if (isForbiddenOnWindows(file)) {
      const rule = 'A name must not hold < > : " | ? *, end in a dot or space, or be a device such as aux.';
      warn('unportable-name', `Windows cannot check this file out. ${rule} Rename it.`);
    }
    const remedy = remedyIfUnread(file);
    if (remedy) warn('unread-file', `Botbench does not read this file. ${remedy}`);
  }
  return problems;
}

function remedyIfUnread(file: string): string | undefined {
  const kind = kindInFolderOf(file);
  if (kindOf(file) || !(kind || file.startsWith('tests/'))) return undefined;
  if (kind === 'entity' && WORKBOOK.test(file)) return `Save it as .${extensionsOf(kind)[0]}.`;
  const added = SECOND_EXTENSION.exec(file)?.[2];
  return added && `Save it as plain text, without ${added} at the end of its name.`;
}
