// What an unanswered input can become. Each writes at once, and opens the place where the author goes on.
import type { AnalysedAgent, CatchAll, UnansweredInput } from '#shared/contract/analytics';
import { DEFAULT_TOPIC, DIALOGUES_STEP } from '#shared/dialogues/dialogue-file';
import { escapePlaceholders } from '#shared/dialogues/placeholders';
import { fileNamed, nameOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { inside, type Source } from '#shared/problems/source';
import { call } from '../connection/client';
import { applyEdits } from '../editor/apply-edits';
import { openSource } from '../editor/opening';
import { useProject } from '../project/store';
import { addTestTo } from '../testing/new-tests';
import { reviseFile } from '../testing/revise-file';
import { notify } from '../ui/toasts';

type Files = NonNullable<AnalysedAgent['files']>;

export interface Remedy {
  readonly title: string;
  /** Completes "Make … of this input". */
  readonly noun: string;
  /** The file that it needs, and what to say if the agent has none. */
  readonly needs?: readonly ['workflow' | 'dictionary', string];
  readonly apply: (missed: UnansweredInput, files: Files) => Promise<void>;
}

export const REMEDIES: readonly Remedy[] = [
  {
    title: 'Dialogue',
    noun: 'a dialogue',
    needs: ['workflow', 'The agent has no workflow.'],
    apply: addDialogue,
  },
  {
    title: 'Dictionary',
    noun: 'a dictionary entry',
    needs: ['dictionary', 'The agent has no dictionary.'],
    apply: addEntry,
  },
  { title: 'Test', noun: 'a test', apply: addTest },
];

async function addDialogue(
  { input, agent, fallbacks }: UnansweredInput,
  { dialogues, workflow = '', catchAlls }: Files,
): Promise<void> {
  const { withDialogue } = await import('#shared/dialogues/add-dialogue');
  const file = dialogues ?? (await beginDialogues(agent, workflow));
  const dialogue = { ask: escapePlaceholders(input), answer: '' };
  let source: Source = { file, path: [] };
  await reviseFile(file, (before) => {
    const added = withDialogue(file, before, DEFAULT_TOPIC, dialogue);
    source = added.source;
    return Promise.resolve(added.text);
  });
  await quieten(catchAlls.filter(({ actions }) => actions.some((action) => fallbacks.includes(action))));
  await openSource(inside(source, 'answer'));
}

async function quieten(catchAlls: readonly CatchAll[]): Promise<void> {
  const edits = catchAlls.map(({ quieting }) => quieting);
  if (edits.length === 0) return;
  await applyEdits(edits);
  const files = [...new Set(edits.map(({ source }) => source.file))].join(', ');
  notify('success', `The fallback in ${files} now keeps quiet when a dialogue has answered.`);
}

/** As the first step, so that rules can tell from its actions that it has answered. */
async function beginDialogues(agent: string, workflow: string): Promise<string> {
  const taken = new Set(useProject.getState().project?.files);
  let file = fileNamed('dialogues', nameOf(agent));
  for (let number = 2; taken.has(file); number++) file = fileNamed('dialogues', `${nameOf(agent)}-${number}`);
  await call('file.write', { file, text: `topics:\n  ${DEFAULT_TOPIC}:\n`, revision: null });
  const value = { type: DIALOGUES_STEP, config: { uri: file } };
  await applyEdits([{ kind: 'insert', source: { file: workflow, path: ['workflowSteps', 0] }, value }]);
  notify('success', `Created ${file}, and made it the first step of ${workflow}.`);
  return file;
}

async function addEntry({ input }: UnansweredInput, { dictionary = '' }: Files): Promise<void> {
  const words = input.toLowerCase().match(/[\p{L}\p{M}\p{N}]+(?:['’-][\p{L}\p{M}\p{N}]+)*/gu);
  if (!words)
    throw new Refusal(
      'invalid',
      'This input has no word that a dictionary could hold. Make a dialogue of it.',
    );
  const [list, field] = words.length > 1 ? ['phrases', 'phrase'] : ['words', 'word'];
  const source = { file: dictionary, path: [list, 0] };
  const expressions = `intent(${words.join('_').replace(/['’-]/g, '_')})`;
  await applyEdits([{ kind: 'insert', source, value: { [field]: words.join(' '), expressions } }]);
  await openSource(inside(source, 'expressions'));
}

/** It fails for as long as the input goes unanswered in the same way. */
function addTest({ input, agent, fallbacks }: UnansweredInput): Promise<void> {
  const expect = { says: '/./', ...(fallbacks.length > 0 && { not: { actions: [...fallbacks] } }) };
  const test = { name: `answers "${input}"`, steps: [{ say: input, expect }] };
  return addTestTo('tests/unanswered.yaml', agent, test);
}
