// The properties and replies that an agent's steps store, and the rules that look for them in vain.
import type { Pipeline } from '#main/outline/pipeline';
import { slotsOf, type Slot } from '#main/outline/slots';
import type { Document } from '#shared/documents/kinds';
import { addTo } from '#shared/grouping';
import { cached } from '../cached';
import { eachPipeline, type PipelineFinding } from '../family';
import { meaningsOf } from '../parser/meanings';
import { conditionsOfType, ruleStepsOf, settingOf, type RuleStep } from '../rules/outline';
import type { ValueCondition } from '../rules/value-paths';
import { absence, spanning, warning } from '../warning';

interface Store {
  readonly at: number;
  readonly lastsOneTurn: boolean;
}

/** By the path under `memory.current`, such as `properties.city` or `httpCalls.weather`. */
type Stores = ReadonlyMap<string, readonly Store[]>;

const STORED_BY_STEP = new Map([
  ['parser', ['expressions', 'intents']],
  ['output', ['output', 'quickReplies']],
]);

const storesOf = cached(({ steps }: Pipeline): Stores => {
  const stores = new Map<string, Store[]>();
  steps.forEach(({ type, documents, workflow, source }, at) => {
    const keys = STORED_BY_STEP.get(type);
    for (const key of keys ?? []) addTo(stores, key, { at, lastsOneTurn: true });
    if (keys || type === 'rules') return;
    for (const document of [workflow, ...documents]) {
      for (const slot of slotsOf(document)) {
        if (document === workflow && slot.source.path[1] !== source.path[1]) continue;
        if (slot.kind === 'reply' && type !== 'llm')
          addTo(stores, `${type}Calls.${slot.text}`, { at, lastsOneTurn: true });
        if (slot.kind === 'property')
          addTo(stores, `properties.${slot.text}`, { at, lastsOneTurn: scopeOf(slot, document) === 'step' });
      }
    }
  });
  return stores;
});

function scopeOf({ source }: Slot, { content }: Document): unknown {
  const path = [...source.path.slice(0, -1), 'scope'];
  return path.reduce<unknown>((value, key) => (value as Record<string, unknown>)[key], content);
}

/** Whether the bot itself may set this property. A client can always do so through the context. */
export function maySet(pipeline: Pipeline, name: string): boolean {
  const stores = storesOf(pipeline);
  return (
    stores.has(`properties.${name}`) ||
    hasTemplatedNames(stores) ||
    meaningsOf(pipeline).yields({ name: 'property', args: [{ name, args: [{ name: '*', args: [] }] }] })
  );
}

const hasTemplatedNames = cached((stores: Stores) => [...stores.keys()].some((key) => key.includes('{')));

export const storedValues = eachPipeline((pipeline) => {
  const steps = ruleStepsOf(pipeline);
  return steps
    .filter((step) => !steps.some(({ at, document }) => at > step.at && document === step.document))
    .flatMap((step) =>
      [...conditionsOfType(step, 'dynamicvaluematcher'), ...conditionsOfType(step, 'sizematcher')].flatMap(
        (condition) => readTooEarly(condition, step, pipeline) ?? hyphenated(condition, pipeline) ?? [],
      ),
    );
});

function readTooEarly(
  condition: ValueCondition,
  { at }: RuleStep,
  pipeline: Pipeline,
): PipelineFinding | undefined {
  const [read, ofThisTurn, key] =
    /^(memory\.current\.)?((?:properties|httpCalls|mcpCalls)\.[^.[+]+|\w+)/.exec(
      condition.configs.valuePath ?? '',
    ) ?? [];
  if (!read || !key || !(ofThisTurn || key.startsWith('properties.'))) return undefined;
  const stores = storesOf(pipeline);
  // A failed call leaves NAMEError and NAMEHttpCode.
  const found = stores.get(key) ?? stores.get(key.replace(/(?<=^httpCalls\..+)(Error|HttpCode)$/, ''));
  // A lasting property is there in the next turn, which is how most bots use one.
  if (!found?.every((store) => store.at > at && (ofThisTurn || store.lastsOneTurn))) return undefined;
  const message = `Only a later step stores ${read}, so these rules never find it. Test it in a rule step after that one.`;
  return absence('read-too-early', spanning(settingOf(condition, 'valuePath'), 0, read.length), message);
}

/** A hyphen is a fine part of a name, until the part before it is a name too. */
function hyphenated(condition: ValueCondition, pipeline: Pipeline): PipelineFinding | undefined {
  const [, before, after = ''] =
    /^(properties\.\w+)-([a-z][\w-]*)$/i.exec(condition.configs.valuePath ?? '') ?? [];
  if (!before || !storesOf(pipeline).has(before)) return undefined;
  const message = `While ${before}-${after} is not set, the server reads the hyphen as a minus and finds ${before}. Rename the property with _ for the hyphen.`;
  return warning('hyphen-in-path', spanning(settingOf(condition, 'valuePath'), before.length, 1), message);
}
