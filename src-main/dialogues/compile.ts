import {
  DEFAULT_TOPIC,
  listOf,
  PRIORITY_TOPIC,
  replyOf,
  type DialogueFile,
  type Reply,
} from '#shared/dialogues/dialogue-file';
import type { FindEntity } from '#shared/dialogues/entity';
import { wordsOf } from '#shared/dialogues/words';
import type { Source } from '#shared/problems/source';
import type { Answerer, CompiledDialogues } from './compiled';

/** Compiles the plain dialogues of the topics that are always read. */
export function compileDialogues(
  file: string,
  content: DialogueFile,
  _findEntity: FindEntity,
): CompiledDialogues {
  const name = file.replace(/^dialogues\/|\.ya?ml$/gi, '');
  const answerers = new Map<string, Answerer>();
  const outputSet: object[] = [];
  const rules: object[] = [];
  const ruleSources: Source[] = [];
  let tests = '';
  const say = (action: string, { answer, buttons = [] }: Reply): void =>
    void outputSet.push({
      action,
      outputs: listOf(answer).map((text) => ({
        valueAlternatives: [{ type: 'text', text: text.replace(/[{\\]/g, '{|$&|}') }],
      })),
      quickReplies: buttons.map((button) => ({ value: typeof button === 'string' ? button : button.text })),
    });
  for (const topic of [PRIORITY_TOPIC, DEFAULT_TOPIC]) {
    for (const [at, dialogue] of (content.topics[topic] ?? []).entries()) {
      const source = { file, path: ['topics', topic, at] };
      const action = `${name}_${topic}_${at + 1}`;
      say(action, dialogue);
      for (const [position, ask] of listOf(dialogue.ask).entries()) {
        const rule = `${action}.${position + 1}`;
        const phrasing = {
          file,
          path: [...source.path, 'ask', ...(Array.isArray(dialogue.ask) ? [position] : [])],
        };
        tests += `{#if memory.current.input.or('').matches('(?isU).*\\b${wordsOf(ask).join('\\b.*\\b')}\\b.*')}<${rule}>{/if}`;
        const configs = { valuePath: 'properties.dialogues_matches', contains: `<${rule}>` };
        rules.push({ name: rule, actions: [action], conditions: [{ type: 'dynamicvaluematcher', configs }] });
        ruleSources.push(phrasing);
        answerers.set(rule, { kind: 'dialogue', source, phrasing });
      }
    }
  }
  const start = { type: 'actionmatcher', configs: { actions: 'CONVERSATION_START' } };
  for (const kind of ['greeting', 'fallback'] as const) {
    const written = content[kind];
    if (written === undefined) continue;
    const action = `${name}_${kind}`;
    const source = { file, path: [kind] };
    say(action, replyOf(written));
    rules.push({
      name: action,
      actions: [action],
      conditions: [kind === 'greeting' ? start : { type: 'negation', conditions: [start] }],
    });
    ruleSources.push(source);
    answerers.set(action, { kind, source });
  }
  const [read, match, choose, outputs] = [
    `rules/${name}.dialogues-read.json`,
    `properties/${name}.dialogues-match.json`,
    `rules/${name}.dialogues.json`,
    `outputs/${name}.dialogues.json`,
  ];
  const documents = new Map<string, object>([
    [
      read,
      {
        behaviorGroups: [
          {
            behaviorRules: [
              {
                name: `${name}_read`,
                actions: ['dialogues_read'],
                conditions: [{ type: 'negation', conditions: [start] }],
              },
            ],
          },
        ],
      },
    ],
    [
      match,
      {
        setOnActions: [
          {
            actions: ['dialogues_read'],
            setProperties: [{ name: 'dialogues_matches', scope: 'step', valueString: `${tests}.` }],
          },
        ],
      },
    ],
    [choose, { behaviorGroups: [{ behaviorRules: rules }] }],
    [outputs, { outputSet }],
  ]);
  const step = (type: string, uri: string): CompiledDialogues['steps'][number] => ({
    type: `eddi://ai.labs.${type}`,
    config: { uri },
  });
  return {
    file,
    steps: [step('behavior', read), step('property', match), step('behavior', choose)],
    closingSteps: [step('output', outputs)],
    documents,
    findings: [],
    entities: [],
    entityNames: new Set(),
    clockUsers: [],
    sourceOf: ({ file: generated, path }) =>
      documents.has(generated)
        ? (generated === choose && ruleSources[Number(path[3])]) || { file, path: [] }
        : undefined,
    answerers,
  };
}
