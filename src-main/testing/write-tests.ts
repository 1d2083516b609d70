// Turns conversations into tests, and changes a test file without touching its other lines.
import { Document, isScalar, isSeq, parseDocument, visit } from 'yaml';
import type { Context, ConversationState } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import { isRecord } from '#shared/documents/fields';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import type { TestCase, TestStep } from '#shared/testing/test-file';
import { readJson, type Json } from '#shared/values/read-json';
import { isMap, toPlain, toValue } from '#shared/values/value';
import { withLineFeeds } from '#shared/yaml-text/parse';
import type { Speech } from './performer';
import { withRoundedNumbers } from './reply-schema';
import { patternOf, writtenDecisions, type ToolCalls } from './tool-calls';

export interface PlayedTurn extends Speech, Partial<ToolCalls> {
  readonly stimulus: Stimulus;
  readonly actions: readonly string[];
  readonly state: ConversationState;
  readonly scenario?: string;
}

const WIDTH = 110;

/** A test that expects these turns, the first of which is the opening one, to go as they did. */
export function testOf(about: Omit<TestCase, 'steps'>, turns: readonly PlayedTurn[]): TestCase {
  const [opening] = turns;
  const steps = turns.map((turn, at): TestStep => {
    const { stimulus, scenario } = turn;
    const switched = at > 0 && scenario !== turns[at - 1]?.scenario ? (scenario ?? '') : undefined;
    return {
      ...(at > 0 && deedOf(stimulus, turns[at - 1]?.awaits)),
      scenario: switched,
      expect: expectationOf(turn),
    };
  });
  const context = opening?.stimulus.kind === 'start' ? writtenContext(opening.stimulus.context) : undefined;
  return { ...about, context, scenario: opening?.scenario, steps };
}

export function newTestFile(agent: string | undefined, tests: readonly TestCase[]): string {
  return print({ agent, tests });
}

export function appendTest(text: string, test: TestCase): string {
  const document = parse(text);
  const tests = document.get('tests', true);
  if (!isSeq(tests) || tests.flow || !tests.range) {
    const items = isSeq(tests) ? (tests.toJSON() as unknown[]) : [];
    document.set('tests', styled(new Document([...items, test])).contents);
    return document.toString({ lineWidth: WIDTH });
  }
  const [start, , end] = tests.range;
  const indent = ' '.repeat(start - (text.lastIndexOf('\n', start) + 1));
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const lines = print([test])
    .trimEnd()
    .split('\n')
    .map((line) => (line && indent + line) + lineEnd);
  const before = text.slice(0, end).trimEnd();
  return before + lineEnd + lines.join('') + text.slice(before.length).replace(/^[ \t]*\r?\n/, '');
}

/** Puts another value where an assertion stands. */
export function replaceValue(text: string, path: JsonPath, value: unknown): string {
  const node = parse(text).getIn(path, true) as { range?: readonly [number, number, number] } | undefined;
  if (!node?.range) throw new Refusal('conflict', 'The test has changed since it ran. Run it again.');
  const [start, end] = node.range;
  const rest = /\s*$/.exec(text.slice(start, end))?.[0] ?? '';
  // JSON is YAML too, and the one spelling that is right in every position.
  return text.slice(0, start) + JSON.stringify(toPlain(toValue(value))) + rest + text.slice(end);
}

function deedOf(stimulus: Stimulus, waiting: ToolCalls['awaits'] = []): TestStep {
  if (stimulus.kind === 'resume')
    return { resume: stimulus.verdict, note: stimulus.note, decisions: writtenDecisions(stimulus, waiting) };
  const context = 'context' in stimulus ? writtenContext(stimulus.context) : undefined;
  return stimulus.kind === 'say' ? { say: stimulus.input, context } : { start: true, context };
}

function expectationOf({
  says,
  offers,
  actions,
  state,
  tools = [],
  awaits = [],
}: PlayedTurn): TestStep['expect'] {
  // An embedded picture would fill the file.
  const texts = says.map((text) => (text.startsWith('data:') ? text.slice(0, text.indexOf(',')) : text));
  return {
    says: texts.length === 1 ? texts[0] : texts,
    offers: offers.length > 0 ? [...offers] : undefined,
    actions: actions.length > 0 ? [...actions] : undefined,
    tools: tools.length > 0 ? tools.map(patternOf) : undefined,
    awaits: awaits.length > 0 ? awaits.map(patternOf) : undefined,
    schema: schemaOfReply(says.at(-1)),
    state: state === 'READY' ? undefined : state,
  };
}

/** The shape of a reply that is a JSON object, to the depth of its own fields. */
function schemaOfReply(reply = ''): Record<string, Json> | undefined {
  const value = withRoundedNumbers(readJson(reply).value);
  if (!isRecord(value)) return undefined;
  const typeOf = (field: unknown): string =>
    field === null ? 'null' : Array.isArray(field) ? 'array' : typeof field;
  const properties = Object.entries(value).map(([name, field]) => [name, { type: typeOf(field) }] as const);
  return { type: 'object', required: Object.keys(value), properties: Object.fromEntries(properties) };
}

function writtenContext(context: Context): Record<string, Json> | undefined {
  const entries = [...context].map(([key, { type, value }]) => {
    const isPlain =
      type === 'string' ? typeof value === 'string' : type === 'object' && isMap(value) && !value.has('type');
    return [key, isPlain ? toPlain(value) : { type, value: toPlain(value) }];
  });
  return entries.length > 0 ? (Object.fromEntries(entries) as Record<string, Json>) : undefined;
}

function parse(text: string): Document {
  const document = parseDocument(withLineFeeds(text));
  if (document.errors.length === 0) return document;
  throw new Refusal(
    'invalid',
    'The test file is not valid YAML, so Botbench cannot change it. Mend it first.',
  );
}

function print(data: unknown): string {
  return styled(new Document(data, { aliasDuplicateObjects: false })).toString({
    lineWidth: WIDTH,
    flowCollectionPadding: false,
  });
}

/** Short lists of names go on one line. */
function styled(document: Document): Document {
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar) && list.items.join(', ').length < WIDTH / 1.5;
    },
  });
  return document;
}
