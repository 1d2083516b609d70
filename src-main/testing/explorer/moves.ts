// Messages that are worth trying, worked out from what each rule asks for.
import { writtenDocuments } from '#main/dialogues/origins';
import type { Bot } from '#main/engine/compile/bot';
import { readExpressions } from '#main/engine/expressions/expression';
import { rulesIn } from '#main/explanations/rules';
import type { ContextEntry } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { Document } from '#shared/documents/kinds';
import type { ConditionContent } from '#shared/documents/rules';
import { sourceKey } from '#shared/problems/source';
import type { Value } from '#shared/values/value';
import { GIBBERISH, type Phrasebook } from './phrasebook';

export type Message = Extract<Stimulus, { kind: 'say' }>;

/** Part of a message. */
interface Draft {
  readonly words: readonly string[];
  readonly context: readonly (readonly [string, ContextEntry])[];
}

const NOTHING: Draft = { words: [], context: [] };
const MOST_WAYS = 6;
const INPUT_PATH = 'memory.current.input';

export function message(input: string): Message {
  return { kind: 'say', input, context: new Map() };
}

/** By rule: messages that meet its conditions on this turn. Those on earlier turns and memory are left to the walk. */
export function movesByRule(bot: Bot, phrasebook: Phrasebook): Map<string, Message[]> {
  const rules = writtenDocuments(bot).flatMap((each) =>
    each.kind === 'rules' ? rulesIn(each as Document<'rules'>) : [],
  );

  function waysTo(condition: ConditionContent): Draft[] {
    switch (condition.type) {
      case 'inputmatcher': {
        const { occurrence, expressions } = condition.configs;
        if (occurrence === 'never' || occurrence === 'lastStep') return [NOTHING];
        if (expressions.trim() === 'empty') return [{ ...NOTHING, words: [''] }];
        return [
          {
            ...NOTHING,
            words: readExpressions(expressions).flatMap((wanted) => phrasebook.spell(wanted) ?? []),
          },
        ];
      }
      case 'connector':
        return (condition.configs.operator ?? 'AND') === 'AND'
          ? waysToAll(condition.conditions)
          : condition.conditions.flatMap(waysTo);
      case 'contextmatcher': {
        const {
          contextKey,
          contextType: type,
          string,
          expressions,
          objectKeyPath = '',
          objectValue = 'yes',
        } = condition.configs;
        const keys = objectKeyPath.split('.').filter((key) => key !== '$');
        const value = type === 'object' ? nest(keys, objectValue) : (string ?? expressions ?? '');
        return [{ ...NOTHING, context: [[contextKey, { type, value }]] }];
      }
      case 'dynamicvaluematcher':
        return [
          giving(
            condition.configs.valuePath,
            condition.configs.equals || condition.configs.contains || 'yes',
          ),
        ];
      case 'sizematcher': {
        const { valuePath, equal, min, max } = condition.configs;
        return [giving(valuePath, [equal, min, max].find((bound) => Number(bound) >= 0) ?? '1')];
      }
      default:
        return [NOTHING];
    }
  }

  function waysToAll(conditions: readonly ConditionContent[]): Draft[] {
    return conditions.reduce<Draft[]>(
      (drafts, condition) => {
        const ways = waysTo(condition);
        return drafts
          .flatMap((draft) =>
            ways.map(({ words, context }) => ({
              words: [...draft.words, ...words],
              context: [...draft.context, ...context],
            })),
          )
          .slice(0, MOST_WAYS);
      },
      [NOTHING],
    );
  }

  const toMessage = ({ words, context }: Draft): Message => ({
    kind: 'say',
    input: words.length > 0 ? words.join(' ') : GIBBERISH,
    context: new Map(context),
  });
  return new Map(
    rules.map(({ source, conditions }) => [sourceKey(source), waysToAll(conditions).map(toMessage)]),
  );
}

/** Only the input and the context are the user's to give. */
function giving(path: string | undefined, text: string): Draft {
  const [root, key, ...keys] = (path ?? '').split('.');
  if (root === 'context' && key) {
    return {
      ...NOTHING,
      context: [[key, { type: keys.length > 0 ? 'object' : 'string', value: nest(keys, text) }]],
    };
  }
  return path === INPUT_PATH ? { ...NOTHING, words: [text] } : NOTHING;
}

function nest(keys: readonly string[], value: Value): Value {
  return keys.reduceRight<Value>((inner, key) => new Map([[key, inner]]), value);
}
