import { messageOf, Refusal, type RefusalReason } from '#shared/problems/refusal';

type Explanation = readonly [RefusalReason, (path: string) => string];

const NOT_PERMITTED: Explanation = [
  'failed',
  (path) => `Botbench has no permission for ${path}. Change its permissions, or choose another place.`,
];
const FULL: Explanation = [
  'failed',
  (path) => `The disk has no room for ${path}. Free some space, and try again.`,
];
const TOO_MANY_OPEN: Explanation = [
  'failed',
  (path) => `Too many files are open to reach ${path}. Close some programs, and try again.`,
];

const EXPLANATIONS: Partial<Record<string, Explanation>> = {
  EACCES: NOT_PERMITTED,
  EPERM: NOT_PERMITTED,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: FULL,
  EMFILE: TOO_MANY_OPEN,
  ENFILE: TOO_MANY_OPEN,
  ENOENT: ['missing', (path) => `${path} does not exist. Check the name.`],
  EEXIST: ['conflict', (path) => `A file is in the way of ${path}. Move it, or choose another name.`],
  ENOTDIR: [
    'invalid',
    (path) => `A file stands where ${path} needs a folder. Move that file, or choose another place.`,
  ],
  EISDIR: ['invalid', (path) => `${path} is a folder, where a file is needed. Name a file.`],
  EROFS: ['failed', (path) => `${path} is on a read-only disk. Copy the project to a writable one.`],
  EBUSY: ['failed', (path) => `Another program is using ${path}. Close it there, and try again.`],
  ELOOP: ['invalid', (path) => `${path} is a link that leads back to itself. Remove the link.`],
  ENAMETOOLONG: ['invalid', (path) => `The name ${path} is too long for this disk. Shorten it.`],
};

/** Says what a file-system error means for `path`, and what to do. A Refusal passes unchanged. */
export function explainDiskError(error: unknown, path: string): Refusal {
  if (error instanceof Refusal) return error;
  const explanation = EXPLANATIONS[codeOf(error) ?? ''];
  if (explanation) return new Refusal(explanation[0], explanation[1](path));
  return new Refusal(
    'failed',
    `${path} cannot be used (${messageOf(error)}). Check the disk, and try again.`,
  );
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Whether the error says that nothing is at the path. */
export function isAbsence(error: unknown): boolean {
  return codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
}
