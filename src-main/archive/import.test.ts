import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkProject } from '#main/checks/check';
import { Project } from '#main/project/project';
import { Refusal } from '#shared/problems/refusal';
import {
  AGENT,
  botEntries,
  greeting,
  greetingWith,
  openProject,
  OUTPUTS,
  OUTPUTS_ENTRY,
  outputStep,
  WORKFLOW,
  WORKFLOW_ENTRY,
  workflowUri,
  zipOf,
} from '../../test-support/archives';
import { botbench } from '../../test-support/cli';
import { temporaryFolder } from '../../test-support/folders';
import { importArchive } from './import';

const OTHER = 'd'.repeat(24);
const name = 'bot.zip';

async function importEntries(entries: Record<string, unknown>, project?: Project) {
  project ??= await openProject();
  const result = await importArchive(zipOf(entries), project, { name });
  const text = (file: string): string => project.read(file).text;
  return { ...result, project, text, json: (file: string) => JSON.parse(text(file)) };
}

describe('a good ZIP', () => {
  it('becomes readable files that name each other by path', async () => {
    const { project, agents, files, notes, json } = await importEntries(botEntries());
    expect(files).toEqual(['agents/ferry-desk.json', 'workflows/main.json', 'outputs/main.json']);
    expect(json(agents[0]!)).toEqual({
      name: 'Ferry desk',
      description: 'Tells the next departure.',
      workflows: ['workflows/main.json'],
    });
    expect(json('workflows/main.json').workflowSteps[0].config.uri).toBe('outputs/main.json');
    expect([...notes, ...checkProject(project)]).toEqual([]);
  });

  it('keeps unknown fields, their order and exact numbers', async () => {
    const written = '{"z":20.0,"2":12345678901234567890,"__proto__":null,"outputSet":[]}';
    const { text } = await importEntries(botEntries({ [OUTPUTS_ENTRY]: written }));
    expect(text('outputs/main.json').replace(/\s/g, '')).toBe(written);
  });

  it('may be wrapped in a folder, with backslashes, byte order marks and EDDI 5 names', async () => {
    const entries = botEntries({
      [`${AGENT}.agent.json`]: {
        packages: [`eddi://ai.labs.package/packagestore/packages/${WORKFLOW}?version=1`],
      },
      [WORKFLOW_ENTRY]: undefined,
      [`${WORKFLOW}/1/${WORKFLOW}.package.json`]: { workflowExtensions: [outputStep()] },
    });
    const wrapped = Object.entries(entries).map(([entry, content]) => [
      `My bot\\${entry.replaceAll('/', '\\')}`,
      content && `\uFEFF${JSON.stringify(content)}`,
    ]);
    const [odd, plain] = [
      await importEntries(Object.fromEntries(wrapped)),
      await importEntries(botEntries()),
    ];
    expect(odd.files.map(odd.text)).toEqual(plain.files.map(plain.text));
    expect(odd.notes).toEqual([]);
  });

  it.each([
    ['Hello', ['outputs/ferry-desk.json']],
    ['Ahoy', ['outputs/ferry-desk.json', 'outputs/second.json']],
  ])('shares a resource between agents only if its copies agree (%s)', async (text, expected) => {
    const { project, agents, files } = await importEntries(
      botEntries({
        [`${OTHER}.agent.json`]: { workflows: [workflowUri(), workflowUri('e'.repeat(24), 3)] },
        [`${OTHER}.descriptor.json`]: { name: 'FERRY DESK' },
        [`${'e'.repeat(24)}/3/${'e'.repeat(24)}.workflow.json`]: { workflowSteps: [outputStep()] },
        [`${'e'.repeat(24)}/3/${'e'.repeat(24)}.descriptor.json`]: { name: 'Second' },
        [`${'e'.repeat(24)}/3/${OUTPUTS}.output.json`]: greeting(text),
      }),
    );
    expect(agents).toEqual(['agents/ferry-desk.json', 'agents/ferry-desk-2.json']);
    expect(files.filter((file) => file.startsWith('outputs/'))).toEqual(expected);
    expect(new Set(files.map((file) => project.lock.identity(file).id)).size).toBe(files.length);
  });

  it('brings its snippets, but never replaces one, and names what it leaves behind', async () => {
    const project = await openProject({ 'snippets/tone.json': { name: 'tone', content: 'Calm' } });
    const { notes, json } = await importEntries(
      botEntries({
        'snippets/1.snippet.json': { name: 'tone', content: 'Loud' },
        'snippets/2.snippet.json': { name: 'sign_off', content: 'Bye' },
        'schedules/3.schedule.json': {},
        [`${WORKFLOW}/1/${OTHER}.behavior.json`]: {},
      }),
      project,
    );
    expect([json('snippets/tone.json').content, json('snippets/sign_off.json').content]).toEqual([
      'Calm',
      'Bye',
    ]);
    expect(notes.map(({ message }) => message)).toEqual([
      expect.stringMatching(/yours was kept/),
      expect.stringMatching(/^schedules\/3.* a schedule/),
      expect.stringMatching(/behavior.json .* no agent/),
    ]);
  });
});

describe('ids', () => {
  it("are the ZIP's own, so that two imports of it at once make one bot", async () => {
    const project = await openProject();
    const [first, second] = await Promise.all([
      importEntries(botEntries(), project),
      importEntries(botEntries(), project),
    ]);
    const { lock } = await Project.open(project.folder);
    expect(first.files.map((file) => lock.identity(file).id)).toEqual([AGENT, WORKFLOW, OUTPUTS]);
    expect([second.agents, second.files]).toEqual([first.agents, []]);
  });

  it('are new on request', async () => {
    const project = await openProject();
    const { agents } = await importArchive(zipOf(botEntries()), project, { name, freshIds: true });
    expect(project.lock.identity(agents[0]!).origin).toBe(AGENT);
    expect(project.lock.fileOf(AGENT)).toBeUndefined();
  });

  it('are new where the server would not take them', async () => {
    const { project, agents } = await importEntries({ 'pilot.agent.json': {} });
    expect(agents).toEqual(['agents/pilot.json']);
    expect(project.lock.identity(agents[0]!)).toMatchObject({
      id: expect.stringMatching(/^[\da-f-]{36}$/),
      origin: 'pilot',
    });
  });
});

describe('what the server changes on import', () => {
  it.each([
    ['Hi [[${properties.who}]]', 'Hi {properties.who}', 'import-thymeleaf', 'warning'],
    ['${eddivault:key}', '${vault:key}', 'import-vault', 'warning'],
    ['${vault:REDACTED}', '${vault:REDACTED}', 'import-redacted', 'warning'],
    ['[# th:if="${x}"]a[/]', '[# th:if="${x}"]a[/]', 'import-thymeleaf-left', 'warning'],
    ["[[${a + ' + '}]]", "[[${a + ' + '}]]", 'import-thymeleaf', 'error'],
  ])('is noted with its line: %s', async (written, result, code, severity) => {
    const { notes, text, json } = await importEntries(botEntries({ [OUTPUTS_ENTRY]: greeting(written) }));
    expect(json('outputs/main.json')).toEqual(greeting(result));
    expect(notes[0]).toMatchObject({ file: 'outputs/main.json', code, severity });
    expect(text('outputs/main.json').split('\n')[notes[0]!.line - 1]).toContain(JSON.stringify(result));
  });

  it('does not include Thymeleaf in a workflow', async () => {
    const workflow = { workflowSteps: [outputStep()], inline: '[[${x}]]' };
    const { json } = await importEntries(botEntries({ [WORKFLOW_ENTRY]: workflow }));
    expect(json('workflows/main.json').inline).toBe('[[${x}]]');
  });

  it('includes raw line breaks in texts', async () => {
    const written = JSON.stringify(greeting('one|two')).replace('|', '\r\n');
    const { json, notes } = await importEntries(botEntries({ [OUTPUTS_ENTRY]: written }));
    expect(json('outputs/main.json')).toEqual(greeting('onetwo'));
    expect(notes).toMatchObject([{ code: 'import-line-break' }]);
  });

  it('includes outputs without a type', async () => {
    const items = ['Hi', { uri: 'a.png' }, { placeholder: 'PIN', isPassword: true }, { colour: 'red' }, null];
    const { json, notes } = await importEntries(botEntries({ [OUTPUTS_ENTRY]: greetingWith(...items) }));
    expect(json('outputs/main.json')).toEqual(
      greetingWith(
        { type: 'text', text: 'Hi' },
        { type: 'image', uri: 'a.png' },
        { type: 'inputField', placeholder: 'PIN', subType: 'password' },
        { type: 'other', colour: 'red' },
        null,
      ),
    );
    expect(notes).toMatchObject([{ code: 'import-untyped-output' }]);
  });
});

describe('a flawed bot', () => {
  it('keeps an unparsable resource as it is', async () => {
    const { project, text } = await importEntries(botEntries({ [OUTPUTS_ENTRY]: '{"outputSet": [\n oops' }));
    expect(text('outputs/main.json')).toBe('{"outputSet": [\n oops');
    expect(checkProject(project)).toMatchObject([{ severity: 'error', file: 'outputs/main.json', line: 2 }]);
  });

  it('needs only the syntax of a broken workflow mended', async () => {
    const broken = JSON.stringify({ workflowSteps: [outputStep()] }).slice(0, -1);
    const { project, text } = await importEntries(botEntries({ [WORKFLOW_ENTRY]: broken }));
    await project.write('workflows/main.json', `${text('workflows/main.json')}}`);
    expect(checkProject(project)).toEqual([]);
  });

  it('names a missing resource by a path that dangles', async () => {
    const project = await openProject({ 'outputs/missing.json': greeting('Of another bot') });
    const { notes } = await importEntries(botEntries({ [OUTPUTS_ENTRY]: undefined }), project);
    expect(notes).toMatchObject([{ severity: 'error', message: expect.stringContaining(OUTPUTS) }]);
    expect(checkProject(project)).toMatchObject([{ code: 'missing-file', file: 'workflows/main.json' }]);
  });

  it('brings the workflow that is there when the agent names another version', async () => {
    const entries = botEntries({ [`${AGENT}.agent.json`]: { workflows: [workflowUri(WORKFLOW, 2)] } });
    const { project, files } = await importEntries(entries);
    expect(files).toContain('outputs/bot.json');
    expect(checkProject(project)).toMatchObject([{ code: 'missing-file', file: 'agents/ferry-desk.json' }]);
  });
});

describe('a refused import', () => {
  it('creates no folder', async () => {
    const folder = temporaryFolder({ [name]: zipOf({ 'photo.png': '' }) });
    expect((await botbench(folder, ['import', name, 'project'])).errors).toContain('holds no agent');
    expect(existsSync(join(folder, 'project'))).toBe(false);
  });

  it.each(['outputs', 'botbench.lock.json', 'descriptors.json'])(
    'changes nothing when %s is in the way',
    async (file) => {
      const project = await openProject({ [file]: 'in the way' });
      const entries = botEntries({ [`${WORKFLOW}/1/${OUTPUTS}.descriptor.json`]: { name: 'Texts' } });
      await expect(importEntries(entries, project)).rejects.toBeInstanceOf(Refusal);
      expect(readdirSync(project.folder)).toEqual([file]);
    },
  );
});

describe('any input', () => {
  async function importsOrRefuses(bytes: Uint8Array): Promise<void> {
    const parent = temporaryFolder({ 'project/botbench.json': { format: 1 } });
    const project = await Project.open(join(parent, 'project'));
    const outcome = await importArchive(bytes, project, { name }).catch((error: unknown) => error);
    if (outcome instanceof Error) {
      expect(outcome).toBeInstanceOf(Refusal);
      expect(readdirSync(project.folder)).toEqual(['botbench.json']);
    } else expect(project.agents()).not.toEqual([]);
    expect(readdirSync(parent)).toEqual(['project']);
  }

  it('is imported or refused, when bytes of the ZIP are damaged', async () => {
    const good = zipOf(botEntries());
    const damage = fc.array(fc.tuple(fc.nat(good.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(damage, (changes) => {
        const bytes = good.slice();
        for (const [at, byte] of changes) bytes[at] = byte;
        return importsOrRefuses(bytes);
      }),
    );
  });

  it('is imported or refused, whatever its entries are called and hold', async () => {
    const stem = fc
      .array(fc.constantFrom('..', '/', '\\', '.', 'con', '\0', 'é', WORKFLOW))
      .map((parts) => parts.join(''));
    const entry = fc.oneof(
      fc.constantFrom(...Object.keys(botEntries())),
      fc
        .tuple(stem, fc.constantFrom('agent', 'snippet', 'workflow'))
        .map((parts) => `${parts.join('.')}.json`),
    );
    const field = fc.constantFrom('name', 'workflows', 'workflowSteps', 'outputSet');
    const content = fc.oneof(fc.json(), fc.uint8Array(), fc.dictionary(field, fc.jsonValue()));
    await fc.assert(
      fc.asyncProperty(fc.dictionary(entry, content), (changes) =>
        importsOrRefuses(zipOf(botEntries(changes))),
      ),
      { numRuns: 60 },
    );
  });
});
