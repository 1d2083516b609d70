import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { Job } from '#main/jobs/job';
import { explainDiskError } from '#main/project/disk';
import { findRoot, resolveInside } from '#main/project/paths';
import { Refusal } from '#shared/problems/refusal';
import { writeIndentedJson } from '#shared/values/write-json';
import { count } from '#shared/wording';

/** Lists what Botbench wrote, so that the next run replaces and removes those files and no others. */
const INVENTORY = '.botbench-faq.json';
const FORMAT = 1;
const inventory = z.object({ format: z.number(), files: z.array(z.string()).catch([]) });
const PAGE = /^(answers|topics)\/[^/\\]+\.html$/;

export async function writeSite(folder: string, files: ReadonlyMap<string, string>, job: Job): Promise<void> {
  // The last chance to stop: half of one site and half of another would have dead links.
  await job.step(`Writing ${count(files.size, 'file')}`);
  try {
    if (!existsSync(folder)) await mkdir(folder, { recursive: true });
    const root = findRoot(folder);
    const own = await readInventory(root);
    const foreign = [...files.keys()].find((file) => !own.has(file) && existsSync(join(root, file)));
    if (foreign) {
      const fault = `${join(folder, foreign)} is not from an earlier FAQ site, and would be replaced.`;
      throw new Refusal('conflict', `${fault} Move it away, or choose another folder.`);
    }
    const list = (names: Iterable<string>): Promise<void> =>
      writeFile(
        resolveInside(root, INVENTORY),
        writeIndentedJson({ format: FORMAT, files: [...new Set(names)] }),
      );

    // Listed beforehand, so that a run that is cut short does not block the next.
    await list([...own, ...files.keys()]);
    for (const [file, text] of files) {
      const path = resolveInside(root, file);
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, text);
    }
    for (const file of own)
      if (!files.has(file) && PAGE.test(file)) await rm(resolveInside(root, file), { force: true });
    await list(files.keys());
  } catch (error) {
    throw explainDiskError(error, folder);
  }
}

async function readInventory(root: string): Promise<Set<string>> {
  const found = await readFile(resolveInside(root, INVENTORY), 'utf8')
    .then((text) => inventory.parse(JSON.parse(text)))
    .catch(() => undefined);
  if (found && found.format > FORMAT)
    throw new Refusal(
      'invalid',
      `A newer Botbench wrote the site in ${root}. Update Botbench, or choose another folder.`,
    );
  return new Set(found?.files);
}
