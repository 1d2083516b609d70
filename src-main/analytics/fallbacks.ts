// Which actions mean "I did not understand".
import { generationsIn } from '#main/dialogues/generation';
import { writtenDocuments } from '#main/dialogues/origins';
import { ANSWERED_ACTION } from '#main/dialogues/replies';
import type { Bot } from '#main/engine/compile/bot';
import type { CatchAll } from '#shared/contract/analytics';
import type { Content, Document, Kind } from '#shared/documents/kinds';
import type { ConditionContent } from '#shared/documents/rules';

/** For bots whose files are not at hand, and fallbacks whose conditions look like those of any other rule. */
const TELLING_NAME = /fall.?back|catch.?all|no.?match|(not|don.?t|didn.?t).?underst(an|oo)d/i;
const ANY_EXPRESSION = /^\s*(\*|(unknown|unused)\(\*\))\s*$/;

export function fallbackTest(bot: Bot | undefined): (action: string) => boolean {
  if (!bot) return (action) => TELLING_NAME.test(action);
  const answerers = new Map(
    generationsIn(bot.documents.values()).flatMap(({ compiled }) => [...compiled.answerers]),
  );
  const rules = contentsOf(bot, 'rules')
    .flatMap(({ behaviorGroups }) => behaviorGroups)
    .flatMap(({ behaviorRules }) => behaviorRules);
  const [catchAll, specific] = [new Set<string>(), new Set<string>()];
  for (const { name, actions, conditions } of rules) {
    const answerer = answerers.get(name);
    const isCatchAll = answerer ? answerer.kind === 'fallback' : conditions.every(ignoresMeaning);
    for (const action of actions) (isCatchAll ? catchAll : specific).add(action);
  }
  // What sends any message on to a service answers with what comes back.
  const calls = new Set(
    contentsOf(bot, 'http').flatMap(({ httpCalls }) => httpCalls.flatMap(({ actions }) => actions)),
  );
  return (action) =>
    TELLING_NAME.test(action) || (catchAll.has(action) && !specific.has(action) && !calls.has(action));
}

export function catchAllsOf(bot: Bot): CatchAll[] {
  const value = {
    type: 'negation',
    conditions: [{ type: 'actionmatcher', configs: { actions: ANSWERED_ACTION } }],
  };
  const files = writtenDocuments(bot).filter((each): each is Document<'rules'> => each.kind === 'rules');
  return files.flatMap(({ file, content }) =>
    content.behaviorGroups.flatMap(({ behaviorRules }, group) =>
      behaviorRules.flatMap(({ actions, conditions }, at): CatchAll | [] => {
        if (!conditions.every(ignoresMeaning) || conditions.some(waitsOnDialogues)) return [];
        const path = ['behaviorGroups', group, 'behaviorRules', at, 'conditions', conditions.length];
        return { actions, quieting: { kind: 'insert', source: { file, path }, value } };
      }),
    ),
  );
}

function waitsOnDialogues(condition: ConditionContent): boolean {
  return condition.type === 'actionmatcher'
    ? condition.configs.actions.includes(ANSWERED_ACTION)
    : condition.conditions.some(waitsOnDialogues);
}

/** Whether it holds for a message of which the bot understands nothing, whatever the conversation is about. */
function ignoresMeaning(condition: ConditionContent): boolean {
  switch (condition.type) {
    case 'inputmatcher':
      return (
        condition.configs.occurrence === 'currentStep' && ANY_EXPRESSION.test(condition.configs.expressions)
      );
    case 'actionmatcher':
      return condition.configs.occurrence === 'currentStep' && condition.configs.actions.trim() === 'empty';
    case 'negation':
      return condition.conditions.every(onlyMatches);
    case 'connector':
      return condition.conditions.every(ignoresMeaning);
    default:
      return false;
  }
}

function onlyMatches({ type, conditions }: ConditionContent): boolean {
  return type === 'connector'
    ? conditions.every(onlyMatches)
    : ['inputmatcher', 'actionmatcher'].includes(type);
}

function contentsOf<K extends Kind>({ documents }: Bot, kind: K): Content<K>[] {
  return [...documents.values()]
    .filter((document): document is Document<K> => document.kind === kind)
    .map(({ content }) => content);
}
