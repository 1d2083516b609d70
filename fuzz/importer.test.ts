import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { exportArchive } from '#main/archive/export';
import { checkProject } from '#main/checks/check';
import { readIncoming } from '#main/importers/read-file';
import { Project } from '#main/project/project';
import { createProject } from '#main/starters/create';
import { Refusal } from '#shared/problems/refusal';
import { textsOfZip, zipOf } from '../test-support/archives';
import { temporaryFolder, writeFiles } from '../test-support/folders';
import { CRASH, damaged, fuzz, misshapen, PATIENCE } from './fuzzing';

const sample = (name: string): string => readFileSync(join(import.meta.dirname, 'samples', name), 'utf8');

/** Each file is either refused, with nothing written, or becomes a project that can be checked. */
function fuzzImport(name: string, contents: fc.Arbitrary<unknown>, rounds: number): Promise<void> {
  const inbox = temporaryFolder();
  const folder = join(inbox, 'bot');
  return fuzz(contents, rounds, async (content) => {
    rmSync(folder, { recursive: true, force: true });
    writeFiles(inbox, { [name]: content, 'bot/botbench.json': { format: 1 } });
    const project = await Project.open(folder);
    try {
      const proposal = await (await readIncoming(join(inbox, name))).plan(project);
      await proposal.apply(() => true);
      expect(checkProject(project).filter(({ message }) => CRASH.test(message))).toEqual([]);
    } catch (error) {
      if (!(error instanceof Refusal) || CRASH.test(error.message)) throw error;
      expect(readdirSync(folder)).toEqual(['botbench.json']);
    } finally {
      await project.close();
    }
    expect(readdirSync(inbox).sort()).toEqual(['bot', name].sort());
  });
}

/** The ZIP, with one entry changed. */
function zips(entries: Record<string, string>, change: (text: string) => fc.Arbitrary<unknown>) {
  const changes = Object.entries(entries).map(([name, text]) =>
    change(text).map((changed) => ({ [name]: changed })),
  );
  return fc.oneof(...changes).map((changed) => zipOf({ ...entries, ...changed }, 0));
}

const asJson = (text: string) =>
  fc.oneof(damaged([text]), misshapen([JSON.parse(text)]), misshapen([JSON.parse(text)]));

it('imports or refuses any export of EDDI 6', PATIENCE, async () => {
  const folder = temporaryFolder();
  await createProject(folder, join(import.meta.dirname, '../resources/starters'));
  const { bytes } = await exportArchive(await Project.open(folder), 'agents/nightjar.json');
  await fuzzImport('export.zip', zips(textsOfZip(bytes), asJson), 8);
});

it('upgrades or refuses any export of EDDI 5', PATIENCE, () => {
  const entries = Object.entries(JSON.parse(sample('eddi-5.json'))).map(([name, data]) => [
    name,
    JSON.stringify(data),
  ]);
  return fuzzImport('export.zip', zips(Object.fromEntries(entries), asJson), 12);
});

it('imports or refuses any OpenAPI document', PATIENCE, () => {
  const text = sample('openapi.yaml');
  return fuzzImport('openapi.yaml', fc.oneof(damaged([text]), misshapen([parse(text)])), 15);
});

it('imports or refuses any knowledge base', PATIENCE, () =>
  fuzzImport('knowledge.xml', damaged([sample('knowledge.xml')]), 15),
);

it('imports or refuses any sheet', PATIENCE, () =>
  fuzzImport('sheet.csv', damaged([sample('sheet.csv')]), 12),
);

it('imports or refuses any workbook', PATIENCE, () =>
  fuzzImport(
    'workbook.xlsx',
    zips(JSON.parse(sample('workbook.json')), (text) => damaged([text])),
    15,
  ),
);
