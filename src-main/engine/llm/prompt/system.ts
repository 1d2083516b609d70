// The system message: what the author wrote, and what the task's settings add to it.
import type { PromptPart } from '#shared/conversation/prompt';
import { inside } from '#shared/problems/source';
import { isOn, parameterSource, type TaskRun } from '../task';
import { lookUp } from './lookup';
import { added } from './message';

const CAUTION = [
  'Say what you are about to do before you do it.',
  'Ask instead of guessing, and check what you assume.',
  'If you are unsure, say so. Never make an answer up.',
];
const GUIDELINES = new Map([
  ['cautious', CAUTION],
  [
    'strict',
    [
      ...CAUTION,
      'Make one small change at a time.',
      'Before anything is changed, give your plan and wait for consent.',
    ],
  ],
]);

export async function systemParts(run: TaskRun): Promise<PromptPart[]> {
  const { task, model } = run;
  const text = model.parameters.get('systemMessage') ?? '';
  const parts: PromptPart[] = [
    { text, origin: { kind: 'written', source: parameterSource(run, 'systemMessage') } },
  ];

  const found = await lookUp(run);
  if (found !== undefined)
    parts.push(added(`\n\n## Search results\n${found}`, inside(task.source, 'httpCallRag')));

  const rules = task.identityMasking?.enabled ? task.identityMasking.rules : [];
  if (rules.length > 0)
    parts.unshift(added(`${section('About yourself', rules)}\n\n`, inside(task.source, 'identityMasking')));

  const caution = counterweight(run);
  if (caution !== undefined) {
    const source = inside(task.source, 'counterweight');
    if (task.counterweight?.placement.toLowerCase() === 'prefix')
      parts.unshift(added(`${caution}\n\n`, source));
    else parts.push(added(`\n\n${caution}`, source));
  }

  if (isOn(run, 'convertToObject')) parts.push(...jsonInstruction(run));
  return task.maxSystemPromptChars > 0 ? cut(run, parts) : parts;
}

function section(title: string, points: readonly string[]): string {
  return [`## ${title}`, ...points].join('\n- ');
}

/** A snippet named after the level replaces the built-in text. */
function counterweight({ turn, task: { counterweight: settings } }: TaskRun): string | undefined {
  if (!settings?.enabled) return undefined;
  if (settings.customInstructions.length > 0) return section('Guidelines', settings.customInstructions);
  const level = settings.level.toLowerCase();
  const guidelines = GUIDELINES.get(level);
  if (!guidelines) return undefined;
  const snippet = turn.world.snippets().get(`counterweight-${level}`);
  return typeof snippet === 'string' && snippet.trim() ? snippet : section('Guidelines', guidelines);
}

function jsonInstruction(run: TaskRun): PromptPart[] {
  const schema = run.model.parameters.get('responseSchema');
  const demand =
    '\n\n## Form of the reply\nAnswer with one JSON object, with no other text and no code fence.';
  const source = parameterSource(run, 'convertToObject');
  if (!schema) return [added(demand, source)];
  return [
    added(`${demand} It must fit this schema:\n`, source),
    { text: schema, origin: { kind: 'written', source: parameterSource(run, 'responseSchema') } },
  ];
}

function cut({ turn, task }: TaskRun, parts: readonly PromptPart[]): PromptPart[] {
  const limit = task.maxSystemPromptChars;
  let length = 0;
  const kept = parts.map(({ text, origin }) => {
    const room = Math.max(limit - length, 0);
    length += text.length;
    return { text: text.slice(0, room), origin };
  });
  if (length <= limit) return kept;
  const source = inside(task.source, 'maxSystemPromptChars');
  turn.warn(source, `The system message was cut from ${length} characters to ${limit}.`);
  return [...kept, added(`\n[Cut at ${limit} characters.]`, source)];
}
