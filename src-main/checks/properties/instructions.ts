// Every property instruction of a document, as the server reads it there.
import { findStepType } from '#main/engine/compile/bot';
import type { Compilation } from '#main/engine/compile/step-type';
import { readInlineEntries } from '#main/engine/properties/inline';
import { compileEntries, type Entry, type Instruction } from '#main/engine/properties/instructions';
import type { Document } from '#shared/documents/kinds';
import type { PropertyInstruction } from '#shared/documents/properties';
import { validate } from '#shared/documents/validate';
import { inside, type Source } from '#shared/problems/source';
import { toValue } from '#shared/values/value';
import { valueAt } from '#shared/values/walk';
import { cached } from '../cached';
import { isOfKind } from '../family';

export interface Setting extends Instruction {
  /** Each has rules of its own. */
  readonly place: 'file' | 'inline' | 'call';
  readonly actions: readonly string[];
}

/** What the server refuses is reported when the workflow is compiled. */
const QUIET: Compilation = {
  refuse: () => undefined,
  load: () => undefined,
  read: (schema, value, source) => validate(schema, value, source).value,
};

export const instructionsOf = cached((document: Document): readonly Setting[] => {
  const { file } = document;
  if (isOfKind(document, 'properties'))
    return settingsIn(
      compileEntries(document.content.setOnActions, { file, path: ['setOnActions'] }),
      'file',
    );
  if (isOfKind(document, 'http')) return inCalls(document.content.httpCalls, { file, path: ['httpCalls'] });
  if (isOfKind(document, 'llm')) return inCalls(document.content.tasks, { file, path: ['tasks'] });
  if (isOfKind(document, 'mcp')) return inCalls(document.content.mcpCalls, { file, path: ['mcpCalls'] });
  return isOfKind(document, 'workflow') ? inWorkflow(document) : [];
});

function inWorkflow({ file, content }: Document<'workflow'>): Setting[] {
  return content.workflowSteps.flatMap(({ type, config }, at) => {
    if (findStepType(type)?.name !== 'properties') return [];
    const source = { file, path: ['workflowSteps', at, 'config', 'setOnActions'] };
    const written = toValue(config.setOnActions ?? null);
    return settingsIn(readInlineEntries(config.setOnActions, source, QUIET) ?? [], 'inline').map(
      (setting) => {
        // An empty path is the default, which an export may have filled in.
        const isGiven = (field: string): boolean =>
          valueAt(written, [...setting.source.path.slice(4), field]) !== '';
        return { ...setting, unread: setting.unread?.filter(isGiven) };
      },
    );
  });
}

/** An HTTP call, an LLM task or an MCP call. */
interface Call {
  readonly actions?: readonly (string | null)[];
  readonly preRequest?: { readonly propertyInstructions?: readonly PropertyInstruction[] };
  readonly postResponse?: { readonly propertyInstructions?: readonly PropertyInstruction[] };
}

function inCalls(calls: readonly Call[], list: Source): Setting[] {
  const entries = calls.flatMap((call, position) =>
    (['preRequest', 'postResponse'] as const).map((phase) => ({
      actions: (call.actions ?? []).filter((action) => action !== null),
      instructions: (call[phase]?.propertyInstructions ?? []).map((settings, at) => ({
        settings,
        source: inside(list, position, phase, 'propertyInstructions', at),
      })),
    })),
  );
  return settingsIn(entries, 'call');
}

function settingsIn(entries: readonly Entry[], place: Setting['place']): Setting[] {
  return entries.flatMap(({ actions, instructions }) =>
    instructions.map((instruction) => ({ ...instruction, place, actions })),
  );
}

const VALUE_FIELDS = [
  'valueString',
  'valueObject',
  'valueList',
  'valueInt',
  'valueFloat',
  'valueBoolean',
] as const;

/** The value fields that set something. Of several, the last wins. */
export function valueFieldsOf({ settings }: Setting): (typeof VALUE_FIELDS)[number][] {
  return VALUE_FIELDS.filter((field) => settings[field] !== undefined && settings[field] !== '');
}
