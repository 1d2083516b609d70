// The tools with which a model asks, finds, makes and recruits other agents.
import { z } from 'zod';
import type { CreatedAgent } from '#shared/conversation/memory';
import { flag } from '#shared/documents/fields';
import { dynamicAgents, type DynamicAgents } from '#shared/documents/group';
import { printValue } from '#shared/values/print';
import { toPlain } from '#shared/values/value';
import { TurnFailure } from '../../../turn/failure';
import type { Turn } from '../../../turn/turn';
import type { TaskRun } from '../../task';
import { defineTool, offerGroup, textArgument, type ToolDefinition } from '../define';
import { usesOf } from '../record';
import type { ToolSource } from '../tool';
import type { Colleague } from './colleague';
import { converse, DEPTH } from './converse';
import { asColleague, chooseFor } from './created';
import { teamOf, updateTeam } from './team';

const POLICY = 'dynamicAgentConfig';
const OUTSIDE_GROUPS = dynamicAgents.parse({ enabled: true, allowCreation: true, allowRecruitment: true });

const filled = textArgument.pipe(z.string().trim().min(1, 'It is empty'));

export const agentTools: ToolSource = (run) => {
  const { turn, task } = run;
  const { enableBuiltInTools, builtInToolsWhitelist: names } = task;
  const isSelected = (group: string): boolean =>
    names.length > 0 ? names.includes(group) : turn.context.has(POLICY);
  if (!enableBuiltInTools) return [];

  const policy = policyOf(turn);
  const mayRecruit = policy.enabled && policy.allowRecruitment;
  const groups = {
    create_sub_agent: () => [creation(policy)],
    converse_with_agent: () => [delegation(policy)],
    find_agents_by_capability: () => (mayRecruit ? [search] : []),
    recruit_agent: () => (mayRecruit && turn.context.has('groupConversationId') ? [recruitment(policy)] : []),
    teardown_agent: () => (policy.enabled ? [teardown] : []),
  };
  return Object.entries(groups).flatMap(([group, define]) =>
    isSelected(group) ? offerGroup(run, 'dynamic', group, define()) : [],
  );
};

/** A group sends its policy with each message. One that cannot be read allows nothing. */
function policyOf({ context }: Turn): DynamicAgents {
  const sent = context.get(POLICY)?.value ?? null;
  return sent === null
    ? OUTSIDE_GROUPS
    : (dynamicAgents.safeParse(toPlain(sent)).data ?? dynamicAgents.parse({}));
}

function depthOf({ context }: Turn): number {
  return Math.max(Number(printValue(context.get(DEPTH)?.value ?? 0)) || 0, 0);
}

function delegation(policy: DynamicAgents): ToolDefinition {
  const { allowedDelegationTargets: targets, maxDelegationDepth, maxDelegationsPerTask } = policy;
  let count = 0;
  return defineTool(
    'converseWithAgent',
    'Sends a message to another agent, and gives its reply.',
    {
      agentId: filled,
      message: filled,
      conversationId: textArgument
        .optional()
        .describe('From an earlier reply, to go on with that conversation.'),
    },
    ({ agentId, message, conversationId }, run) => {
      const { turn } = run;
      if (!policy.enabled || !policy.allowDelegation)
        throw new TurnFailure('This group does not allow delegation.');
      const colleague = colleagueCalled(run, agentId);
      const isTarget = (target: string): boolean =>
        turn.world.findAgent(target)?.agentId === colleague.agentId;
      if (targets.length > 0 && !targets.some(isTarget))
        throw new TurnFailure(`Only these agents may be asked: ${targets.join(', ')}.`);
      if (depthOf(turn) >= maxDelegationDepth)
        throw new TurnFailure(`Delegation may go only ${maxDelegationDepth} agents deep. Answer yourself.`);
      if (++count > maxDelegationsPerTask)
        throw new TurnFailure(`A task may delegate only ${maxDelegationsPerTask} times.`);
      const terms = { depth: depthOf(turn) + 1, timeoutSeconds: policy.delegationTimeoutSeconds };
      return converse(turn, colleague, {
        message,
        conversationId: conversationId?.trim() || undefined,
        ...terms,
      });
    },
  );
}

function colleagueCalled(run: TaskRun, reference: string): Colleague {
  const { turn, task } = run;
  const created = createdAgents(turn).find(({ agentId }) => agentId === reference);
  if (created) return asColleague(run, created);
  const found = turn.world.findAgent(reference);
  if (!found) {
    turn.warn(
      task.source,
      `The project has no agent "${reference}" that can run. Name its file in the system message, as in agents/main.json.`,
    );
    throw new TurnFailure(`There is no agent "${reference}".`);
  }
  if (reference === found.name)
    turn.warn(
      task.source,
      `A server will not know "${reference}". Write ${found.bot.file}, of which an export reminds you, or let the model find it by a capability.`,
    );
  return found;
}

const search = defineTool(
  'findAgentsByCapability',
  'Lists the agents that have a skill, the most confident first.',
  { skill: filled, strategy: textArgument.optional().describe('highest_confidence, round_robin or all.') },
  ({ skill, strategy }, { turn }) => {
    const lines = [...new Set(turn.world.agentsWithSkill(skill))].flatMap((id) => {
      const { capabilities = [] } = turn.world.findAgent(id)?.bot.agent ?? {};
      return capabilities
        .filter((each) => each.skill?.trim().toLowerCase() === skill.toLowerCase())
        .map(({ confidence, attributes }) => ({ agentId: id, confidence, attributes }));
    });
    const searches = usesOf(turn).filter(({ name }) => name === 'findAgentsByCapability').length - 1;
    const first = strategy?.toLowerCase() === 'round_robin' ? searches % Math.max(lines.length, 1) : 0;
    return JSON.stringify([...lines.slice(first), ...lines.slice(0, first)]);
  },
);

function createdAgents(turn: Turn): CreatedAgent[] {
  const { created, removed } = teamOf(turn);
  return created.filter(({ agentId }) => !removed.includes(agentId));
}

function creation(policy: DynamicAgents): ToolDefinition {
  const most = policy.maxCreatedAgentsPerDiscussion;
  return defineTool(
    'createSubAgent',
    'Makes a specialist agent, and may send it a first message.',
    {
      name: filled,
      systemPrompt: filled,
      provider: textArgument.optional().describe('By default your own.'),
      model: textArgument.optional().describe('By default your own.'),
      initialMessage: textArgument.optional(),
      retain: flag.optional(),
    },
    async ({ name, systemPrompt, initialMessage: message, ...wanted }, run) => {
      const { turn } = run;
      if (!policy.enabled || !policy.allowCreation)
        throw new TurnFailure('This group does not allow new agents.');
      if (createdAgents(turn).length >= most)
        throw new TurnFailure(`There may be only ${most} created agents.`);
      const stem =
        name
          .toLowerCase()
          .match(/[a-z\d]+/g)
          ?.join('-')
          .slice(0, 40) ?? 'agent';
      const agentId = `${stem}.${teamOf(turn).created.length + 1}`;
      const created = { agentId, systemPrompt, ...chooseFor(run, policy, wanted) };
      updateTeam(turn, { created: [created] });

      const terms = { depth: depthOf(turn) + 1, timeoutSeconds: policy.delegationTimeoutSeconds };
      const reply = message?.trim()
        ? await converse(turn, asColleague(run, created), { message, ...terms })
        : '';
      return `Created the agent ${agentId}. ${reply}`.trim();
    },
  );
}

const teardown = defineTool(
  'teardownAgent',
  'Removes an agent that you have created.',
  { agentId: filled, delete: flag.optional() },
  ({ agentId }, { turn }) => {
    if (!createdAgents(turn).some((each) => each.agentId === agentId))
      throw new TurnFailure(`"${agentId}" is no agent that this conversation has created.`);
    updateTeam(turn, { removed: [agentId] });
    return `Removed the agent ${agentId}.`;
  },
);

function recruitment({ maxRecruitedAgentsPerDiscussion: most }: DynamicAgents): ToolDefinition {
  return defineTool(
    'recruitAgent',
    'Brings another agent into this discussion, from its next round on.',
    { agentId: filled, role: textArgument.optional(), reason: textArgument.optional() },
    ({ agentId, role }, { turn }) => {
      const found = turn.world.findAgent(agentId);
      if (!found) throw new TurnFailure(`There is no agent "${agentId}".`);
      if (teamOf(turn).recruited.length >= most)
        throw new TurnFailure(`Only ${most} agents may be recruited.`);
      updateTeam(turn, { recruited: [{ agentId: found.agentId, role }] });
      return `Recruited ${agentId}.`;
    },
  );
}
