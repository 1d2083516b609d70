import { join } from 'node:path';
import type { z } from 'zod';
import { LOCAL_FOLDER, localFolder } from '#main/project/local-folder';
import { SettingsFile } from './settings-file';

/** A small file under `.botbench/`. */
export class LocalState<T extends object> extends SettingsFile<T> {
  constructor(
    private readonly projectFolder: string,
    name: string,
    schema: z.ZodType<T>,
  ) {
    super(join(projectFolder, LOCAL_FOLDER, name), 1, schema);
  }

  override async change(edit: (data: T) => void): Promise<void> {
    await localFolder(this.projectFolder);
    await super.change(edit);
  }
}
