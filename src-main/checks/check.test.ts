import { describe, expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { isError } from '#shared/problems/problem';
import { temporaryFolder } from '../../test-support/folders';
import { checkProject, projectErrors } from './check';

const open = (files: Record<string, unknown>) => Project.open(temporaryFolder(files));
const step = (name: string, uri?: string) => ({ type: `eddi://ai.labs.${name}`, config: { uri } });
const codes = (project: Project, agent?: string) =>
  checkProject(project, agent).map(({ file, severity, code }) => `${file} ${severity} ${code}`);
const textAt = (project: Project) =>
  checkProject(project).map(({ file, line, column, endColumn }) => {
    const lines = project.read(file).text.split('\n');
    return lines[line - 1]!.slice(column - 1, endColumn - 1);
  });

describe('references', () => {
  it('reports a fault in a workflow once, whether two agents use it or none', async () => {
    const project = await open({
      'agents/a.json': { workflows: ['workflows/shared.json', 'workflows/shared.json'] },
      'agents/b.json': { packages: ['workflows/shared.json', 'workflows/gone.json'] },
      'workflows/shared.json': { workflowSteps: [step('rules', 'rules/gone.json')] },
      'workflows/unused.json': { workflowSteps: [step('nonsense')] },
    });
    expect(codes(project)).toEqual([
      'agents/b.json error missing-file',
      'workflows/shared.json error missing-file',
      'workflows/unused.json error unknown-step-type',
    ]);
    expect(textAt(project)).toEqual([
      '"workflows/gone.json"',
      '"rules/gone.json"',
      '"eddi://ai.labs.nonsense"',
    ]);
    expect(codes(project, 'agents/a.json')).toEqual(['workflows/shared.json error missing-file']);
  });

  it('follows a file as it appears, breaks and goes', async () => {
    const project = await open({ 'workflows/main.json': { workflowSteps: [step('rules', 'rules/a.json')] } });
    expect(codes(project)).toEqual(['workflows/main.json error missing-file']);
    await project.write('rules/a.json', '{}');
    expect(codes(project)).toEqual([]);
    await project.write('rules/a.json', '{');
    expect(codes(project)).toEqual(['rules/a.json error syntax']);
    await project.remove('rules/a.json');
    expect(codes(project)).toEqual(['workflows/main.json error missing-file']);
  });

  it('does not work out the problems of an unchanged file again', async () => {
    const project = await open({
      'workflows/main.json': { workflowSteps: [step('nonsense'), { type: 'x' }] },
    });
    const before = checkProject(project);
    await project.write('rules/other.json', '{}');
    expect(checkProject(project).map((problem, at) => problem === before[at])).toEqual([true, true]);
  });
});

describe('approval settings', () => {
  const faulty = async (hitlConfig: object) => textAt(await open({ 'agents/a.json': { hitlConfig } }));
  const gated = (settings: object) => ({ toolApprovals: { requireApproval: ['mcp:*'], ...settings } });

  it.each([
    { approvalTimeout: 'PT15M', timeoutPolicy: 'ABORT' },
    { approvalTimeout: 'p1dt-1,5s' },
    { approvalTimeout: ' ', timeoutPolicy: 'WAIT_INDEFINITELY' },
    gated({ exempt: ['http.get:*', 'http.*:/a/{id}', 'search'], maxAutoApprovalsPerTurn: 0 }),
    gated({ approvalTimeout: 'PT1H', rules: [{ match: 'mcp:*', timeoutPolicy: 'AUTO_REJECT' }] }),
  ])('accepts %j', async (settings) => {
    expect(await faulty(settings)).toEqual([]);
  });

  it.each<[object, string]>([
    [{ approvalTimeout: '15 minutes' }, '"15 minutes"'],
    [{ approvalTimeout: 'PT0S' }, '"PT0S"'],
    [{ approvalTimeout: '-PT5M' }, '"-PT5M"'],
    [{ approvalTimeout: 'P1W' }, '"P1W"'],
    [{ timeoutPolicy: 'AUTO_APPROVE' }, '"AUTO_APPROVE"'],
    [{ pauseReason: 'x'.repeat(501) }, `"${'x'.repeat(501)}"`],
    [gated({ maxPausesPerTurn: 11 }), '11'],
    [gated({ inGroupTurns: 'INBOX' }), '"INBOX"'],
    [gated({ exempt: ['mcp:*'] }), '"mcp:*"'],
    [gated({ exempt: ['a', 'a'] }), '"a"'],
    [gated({ exempt: ['two words'] }), '"two words"'],
    [gated({ exempt: ['mpc:read'] }), '"mpc:read"'],
    [gated({ exempt: ['mcp:/path'] }), '"mcp:/path"'],
    [gated({ exempt: ['http.post:orders'] }), '"http.post:orders"'],
    [gated({ rules: [{ match: 'a', timeoutPolicy: 'ABORT' }] }), '"ABORT"'],
  ])('points at the fault in %j', async (settings, written) => {
    expect(await faulty(settings)).toEqual([written]);
  });

  it('are checked on LLM tasks too', async () => {
    const project = await open({ 'llm/a.json': { tasks: [{}, { toolApprovals: { exempt: ['a'] } }] } });
    expect(checkProject(project).filter(({ severity }) => severity === 'error')).toMatchObject([
      { code: 'invalid-approval', message: expect.stringContaining('Add "requireApproval"') },
    ]);
  });
});

it('refuses a memory summary of no entries', async () => {
  const project = await open({
    'agents/a.json': { userMemoryConfig: { dream: { summarizeTargetEntries: 0 } } },
  });
  expect(textAt(project)).toEqual(['0']);
});

it('refuses a second snippet of one name, and names the first', async () => {
  const project = await open({
    'snippets/a.json': { name: 'tone' },
    'snippets/b.json': { name: 'other' },
    'snippets/c.json': { name: 'tone' },
  });
  expect(checkProject(project)).toMatchObject([
    { file: 'snippets/c.json', severity: 'error', message: expect.stringContaining('snippets/a.json') },
  ]);
});

it('warns of redacted values and Thymeleaf, but not in mocks', async () => {
  const setProperties = [
    { name: 'x', valueString: '${vault:REDACTED}' },
    { name: 'x', valueString: '[[${a}]]' },
    { name: 'x', valueString: '{a}' },
  ];
  const project = await open({
    'properties/a.json': { setOnActions: [{ setProperties }] },
    'mocks/a.json': { routes: [{ url: '*', body: '[[${a}]]' }] },
  });
  expect(codes(project)).toEqual([
    'properties/a.json warning redacted-value',
    'properties/a.json warning thymeleaf',
  ]);
  expect(textAt(project)).toEqual(['"${vault:REDACTED}"', '"[[${a}]]"']);
});

it('warns of steps that do nothing', async () => {
  const project = await open({
    'workflows/a.json': { workflowSteps: [{ type: 'ai.labs.output' }, step('mcpcalls', 'mcp/a.json')] },
    'mcp/a.json': { mcpServerUrl: 'https://tools.example.com/mcp' },
  });
  expect(checkProject(project)).toMatchObject([
    {
      severity: 'warning',
      code: 'skipped-step',
      message: expect.stringContaining('"eddi://ai.labs.output"'),
    },
  ]);
});

it('warns where it had to guess an encoding, and still loads the file', async () => {
  const project = await open({ 'variables/default.json': Buffer.from('{\n"drink": "café"}', 'latin1') });
  expect(checkProject(project)).toMatchObject([{ severity: 'warning', code: 'guessed-encoding', line: 2 }]);
  expect(project.document('variables', 'variables/default.json')?.content).toEqual({ drink: 'café' });
});

// The tables of mistakes hold the same for each single warning, as `warningsOf` throws on any error.
it('has no error outside the families that `projectErrors` asks', async () => {
  const project = await open({
    'agents/main.json': { workflows: ['workflows/main.json', 'workflows/gone.json'], colour: 'red' },
    'workflows/main.json': { workflowSteps: [step('output', 'outputs/main.json'), step('templating')] },
    'outputs/main.json': {
      outputSet: [{ action: 'never', outputs: [{ valueAlternatives: [{ type: 'text', text: '{#if' }] }] }],
    },
    'rules/broken.json': '{',
    'tests/broken.yaml': 'tests: [',
  });
  const problems = checkProject(project);
  expect(projectErrors(project)).toEqual(problems.filter(isError));
  expect(projectErrors(project).map(({ code }) => code)).toEqual(['missing-file', 'syntax']);
  expect(problems.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['unknown-field', 'template-syntax', 'test-syntax']),
  );
});
