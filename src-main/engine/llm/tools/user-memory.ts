// Lets a model keep facts about the user from one conversation to the next.
import { visibility as visibilities } from '#shared/documents/agent';
import type { UserMemoryConfig } from '#shared/documents/user-memory';
import { printValue } from '#shared/values/print';
import { positiveOr } from '../../http/request';
import { changeFact, factsOf, isVisibleTo, storeFact } from '../../turn/facts';
import { TurnFailure } from '../../turn/failure';
import type { Turn } from '../../turn/turn';
import type { Fact } from '../../world';
import { defineTool, offerGroup, textArgument } from './define';
import { selectsGroup, type ToolSource } from './tool';

const GROUP = 'usermemory';
const CATEGORIES = ['preference', 'fact', 'context'];
/** The server keeps its own bookkeeping under such keys. */
const PROTECTED_KEY = /^_gdpr_/;

export const userMemoryTools: ToolSource = (run) => {
  const { turn } = run;
  const { enableMemoryTools, userMemoryConfig: config } = turn.bot.agent;
  if (!enableMemoryTools || !config || !selectsGroup(run.task, GROUP)) return [];
  const { agentId } = turn.participants;
  const groupId = groupOf(turn);
  const reachable = (): Fact[] =>
    factsOf(turn).filter((fact) => fact.agentId === agentId || isVisibleTo(fact, agentId, groupId));
  let writes = 0;

  const remember = defineTool(
    'rememberFact',
    'Stores something about the user for later conversations.',
    {
      key: textArgument.describe('A short name, such as favourite_colour.'),
      value: textArgument,
      category: textArgument.optional().describe('preference, fact or context.'),
      visibility: textArgument.optional().describe('Who may read it: self (the default), group or global.'),
    },
    ({ key, value, category = '', visibility = '' }) => {
      const fact = {
        key: key.trim(),
        value,
        category: CATEGORIES.find((name) => name === category.trim().toLowerCase()) ?? 'fact',
        visibility: visibilities.catch('self').parse(visibility.trim().toLowerCase()),
        agentId,
        groupIds: groupId === undefined ? [] : [groupId],
      };
      const fault = breachOf(config, fact, writes) ?? makeRoom(turn, config, fact);
      if (fault) throw new TurnFailure(`Nothing was stored. ${fault}`);
      storeFact(turn, fact);
      writes++;
      return `Remembered: ${lineOf(fact)}`;
    },
  );
  const recall = defineTool('recallMemories', 'Lists what is known about the user.', {}, () => {
    const visible = factsOf(turn).filter((fact) => isVisibleTo(fact, agentId, groupId));
    const shown = visible.slice(0, positiveOr(config.maxRecallEntries, Infinity));
    return shown.map(lineOf).join('\n') || 'Nothing is known about this user.';
  });
  const search = defineTool(
    'searchMemory',
    'Finds what is known about the user by a part of its key or value.',
    { query: textArgument },
    ({ query }) => {
      const holdsQuery = ({ key, value }: Fact): boolean =>
        [key, printValue(value)].some((text) => text.toLowerCase().includes(query.toLowerCase()));
      return reachable().filter(holdsQuery).map(lineOf).join('\n') || `Nothing matches "${query}".`;
    },
  );
  const forget = defineTool(
    'forgetFact',
    'Removes one thing that is known about the user.',
    { key: textArgument },
    ({ key }) => {
      const before = reachable().find((fact) => fact.key === key);
      if (!before) return `Nothing is stored under "${key}".`;
      changeFact(turn, { before });
      return `Forgotten: ${key}`;
    },
  );
  return offerGroup(run, 'memory', GROUP, [remember, recall, search, forget]);
};

function groupOf({ context }: Turn): string | undefined {
  const group = context.get('groupId')?.value ?? null;
  return group === null ? undefined : printValue(group);
}

function lineOf({ key, value, category, visibility }: Fact): string {
  return `${key} = ${printValue(value)} (${category}, ${visibility})`;
}

function breachOf({ guardrails }: UserMemoryConfig, fact: Fact, writes: number): string | undefined {
  const { maxWritesPerTurn, maxKeyLength, maxValueLength, allowedCategories } = guardrails;
  if (writes >= maxWritesPerTurn) return `A turn may store at most ${maxWritesPerTurn} entries.`;
  if (fact.key === '') return 'The key is empty.';
  if (fact.key.length > maxKeyLength) return `A key may have at most ${maxKeyLength} characters.`;
  if (printValue(fact.value).length > maxValueLength)
    return `A value may have at most ${maxValueLength} characters.`;
  if (allowedCategories.includes(fact.category)) return undefined;
  return `The category must be one of: ${allowedCategories.join(', ')}.`;
}

/** Evicts the agent's own oldest entries, if it may. Says why if there is still no room. */
function makeRoom(
  turn: Turn,
  { maxEntriesPerUser, onCapReached }: UserMemoryConfig,
  added: Fact,
): string | undefined {
  const facts = factsOf(turn);
  const excess = facts.length - maxEntriesPerUser + 1;
  if (excess <= 0) return undefined;
  const full = `The user’s memory is full at ${maxEntriesPerUser} entries.`;
  if (onCapReached !== 'evict_oldest') return full;

  const own = facts.filter(({ agentId, key }) => agentId === added.agentId && !PROTECTED_KEY.test(key));
  if (own.some(({ key }) => key === added.key)) return undefined;
  for (const before of own.slice(-excess)) changeFact(turn, { before });
  return own.length < excess ? `${full} The rest belong to other agents.` : undefined;
}
