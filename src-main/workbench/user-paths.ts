import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** A path as people type it, where `~` is their home folder. */
export function resolveTyped(path: string): string {
  return resolve(path.trim().replace(/^~(?=$|[\\/])/, () => homedir()));
}

/** Where new projects are suggested. */
export function projectsFolder(): string {
  const documents = join(homedir(), 'Documents');
  return join(existsSync(documents) ? documents : homedir(), 'Botbench');
}
