import { cpSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { Workspace } from '#main/language/workspace';
import type { NameKind } from '#main/outline/mentions';
import { Project } from '#main/project/project';
import { Bench } from '#main/workbench/bench';
import { runLocalTests } from '#main/workbench/project-tests';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import { writeJson } from '#shared/values/write-json';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import { counterBot, saying } from '../../test-support/counter-bot';
import { temporaryFolder } from '../../test-support/folders';
import { openBench } from '../../test-support/server';
import { obstacleTo, renameEdits } from './rename-name';

async function open(more: Record<string, unknown> = {}): Promise<Workspace> {
  return new Workspace(await Project.open(temporaryFolder({ ...counterBot(), ...more })));
}

/** The new texts of the files that change. */
function renamed(
  workspace: Workspace,
  kind: NameKind,
  name: string,
  spelling: string,
): Record<string, string> {
  const edits = renameEdits(workspace, { kind, name }, spelling);
  const files = new Set(edits.map(({ source }) => source.file));
  return Object.fromEntries(
    [...files].map((file) => [
      file,
      (file.endsWith('.yaml') ? applyEditsToYaml : applyEditsToText)(
        workspace.text(file)!,
        edits.filter(({ source }) => source.file === file),
      ),
    ]),
  );
}

const SCRIPT =
  'who are you|Check-in|Ada|dumplings|menu|Alarm|7:30|Weather|where are we|xyzzy|qwerty|help|good night'.split(
    '|',
  );

async function answers(folder: string): Promise<string[]> {
  const bench = await Bench.open(folder, { seed: 1, onTrouble: expect.unreachable });
  onTestFinished(() => bench.close());
  const { participants } = await bench.start({ agent: bench.project.findAgent() });
  const said: string[] = [];
  for (const input of SCRIPT) {
    const { memory } = await bench.conversations.apply(participants.conversationId, {
      kind: 'say',
      input,
      context: new Map(),
    });
    said.push(writeJson([memory.state, memory.history?.turn.fields.output]));
  }
  await bench.conversations.settle();
  return said;
}

it("leaves the starter's answers the same, and its tests passing, after every name in it is renamed", async () => {
  const folder = temporaryFolder();
  cpSync('resources/starters/default', folder, { recursive: true });
  const before = await answers(folder);
  expect(new Set(before).size).toBeGreaterThan(8);

  const workspace = new Workspace(await Project.open(folder));
  const drafts = new Map<string, string>();
  const kinds: NameKind[] = [
    'action',
    'expression',
    'rule',
    'property',
    'call',
    'reply',
    'variable',
    'snippet',
  ];
  // Arguments go before the expressions around them, whose names they include.
  const words = kinds
    .flatMap((kind) => [...workspace.names()[kind].keys()].map((name) => ({ kind, name })))
    .sort((left, right) => right.name.length - left.name.length);
  const free = words.filter((word) => !obstacleTo(workspace, word));
  free.forEach(({ kind, name }, at) => {
    for (const [file, text] of Object.entries(renamed(workspace, kind, name, `name_${at}`)))
      drafts.set(file, text);
    workspace.setDrafts([...drafts].map(([file, text]) => ({ file, text })));
  });
  for (const [file, text] of drafts) await workspace.project.write(file, text);

  expect(new Set(free.map(({ kind }) => kind))).toEqual(new Set(kinds));
  expect(await answers(folder)).toEqual(before);
  const { results } = await runLocalTests(await openBench(folder));
  expect(new Set(results.map(({ status }) => status))).toEqual(new Set(['passed']));
}, 30_000);

it('renames a reply under its bare name and its error names, but not a loop name or plain text', async () => {
  const body =
    "reply {reply.a} {replyHttpCode} {#for reply in x}{reply}{/for} {memory.last.httpCalls.get('replyError')}";
  const workspace = await open({
    'http/main.json': { httpCalls: [{ responseObjectName: 'reply', request: { body } }] },
  });
  expect(renamed(workspace, 'reply', 'reply', 'bill')['http/main.json']).toContain(
    "reply {bill.a} {billHttpCode} {#for reply in x}{reply}{/for} {memory.last.httpCalls.get('billError')}",
  );
});

it('renames an action together with the expression that fires it', async () => {
  const workspace = await open({
    'rules/main.json': { expressionsAsActions: true },
    'dictionaries/main.json': { words: [{ word: 'dice', expressions: 'roll(six)' }] },
  });
  const texts = renamed(workspace, 'action', 'roll', 'throw');
  expect(texts['dictionaries/main.json']).toContain('throw(six)');
  expect(texts['outputs/main.json']).toContain('"throw"');
});

it('refuses an argument that a template may also produce', async () => {
  const postResponse = { qrBuildInstructions: [{ quickReplyExpressions: 'do({obj.id})' }] };
  const workspace = await open({ 'http/main.json': { httpCalls: [{ postResponse }] } });
  expect(() => renamed(workspace, 'expression', 'do(roll)', 'throw')).toThrow(/when the bot runs/);
});

it.each<[NameKind, string, string, RegExp]>([
  ['action', 'roll', 'count', /already has the action "count"/],
  ['action', 'roll', 'a,b', /commas/],
  ['action', 'roll', 'CONVERSATION_END', /meaning of its own/],
  ['action', 'CONVERSATION_START', 'begin', /cannot be renamed/],
  ['expression', 'do(roll)', 'count', /already has the expression "do\(count\)"/],
  ['expression', 'do', 'unknown', /meaning of its own/],
  ['property', 'count', 'size', /meaning of its own/],
  ['property', 'count', 'a.b', /letters, digits/],
  ['property', 'absent', 'other', /Nothing in the project defines/],
  ['reply', 'reply', 'memory', /meaning of its own/],
])('refuses to rename the %s %s to %s', async (kind, name, spelling, reason) => {
  const workspace = await open();
  expect(() => renameEdits(workspace, { kind, name }, spelling)).toThrow(reason);
});

it.each([
  '{"outputSet": [{"action": "count"',
  JSON.stringify({ outputSet: [saying('a', '{#if a}{properties.count}')] }),
])('refuses while a syntax error may hide the name: %s', async (text) => {
  const workspace = (await open()).setDrafts([{ file: 'outputs/main.json', text }]);
  expect(() => renamed(workspace, 'property', 'count', 'sum')).toThrow(
    /outputs\/main.json has a syntax error/,
  );
});
