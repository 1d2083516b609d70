import { z } from 'zod';
import { toServerForm } from '#main/archive/server-form';
import { checkProject } from '#main/checks/check';
import { findGroup } from '#main/discussions/find-group';
import { obstaclesIn, phasesOf } from '#main/discussions/phases';
import type { Versioned } from '#main/stores/catalogue';
import type { Latest } from '#main/stores/folder-view';
import { group, GROUP_STYLES } from '#shared/documents/group';
import { Refusal } from '#shared/problems/refusal';
import { writeJson } from '#shared/values/write-json';
import type { Served } from '../../server/served';
import {
  filled,
  filter,
  groupId,
  jsonText,
  numberText,
  page,
  readDocument,
  splitList,
  text,
  versionOf,
} from '../arguments';
import { tool } from '../tool';
import { listStored } from './agents';
import { readStorable } from './resources';

const stored = { groupId, version: numberText('Which version; the latest if 0 or left out.') };

const PURPOSES: Record<(typeof GROUP_STYLES)[number], string> = {
  ROUND_TABLE: 'Open questions: members hear one another for maxRounds rounds.',
  PEER_REVIEW: 'Better drafts: each member criticises every other, and then revises.',
  DEVIL_ADVOCATE: 'Testing a consensus: one member attacks it, and the others defend it.',
  DELPHI: 'Estimates without peer pressure: members see one another’s answers without names.',
  DEBATE: 'Deciding between two sides: the moderator judges.',
  TASK_FORCE: 'Work that is split into tasks.',
  NEGOTIATION: 'Bargaining towards an agreement.',
  CUSTOM: 'Phases of your own, which update_group takes in "phases".',
};

export const groupTools = [
  tool({
    name: 'describe_discussion_styles',
    description:
      'Describe the styles of group discussion: what each is for, its phases, and who speaks in them.',
    effect: 'reads',
    input: {},
    run: () =>
      GROUP_STYLES.map((style) => {
        const phases = phasesOf(group.parse({ style })).map(({ name, participants }) => ({
          name,
          participants,
        }));
        const runsHere = phases.length > 0 || style === 'CUSTOM';
        return { style, purpose: PURPOSES[style], runsHere, phases: phases.length > 0 ? phases : undefined };
      }),
  }),
  tool({
    name: 'list_groups',
    description: 'List the groups of the project with their styles and sizes, the last changed first.',
    effect: 'reads',
    input: { filter, ...page },
    run: ({ filter, index = 0, limit = 20 }, served) =>
      listStored(served, 'group', { filter, limit, start: index * limit }).map((listed) => {
        const content = served.bench.project.document('group', listed.file)?.content;
        return { ...listed, style: content?.style, memberCount: content?.members.length };
      }),
  }),
  tool({
    name: 'read_group',
    description: 'Read a group: its members, moderator, style and limits.',
    effect: 'reads',
    input: stored,
    run(input, served) {
      const { id: groupId, version, content } = served.stores.get('group', groupNamed(served, input));
      return { groupId, version, configuration: toServerForm('group', content) };
    },
  }),
  tool({
    name: 'create_group',
    description:
      'Create a group of agents that discuss questions, as a file in groups/. Gives its id and problems.',
    effect: 'adds',
    input: {
      name: filled('What the group is called.'),
      description: text('What it is for.').optional(),
      memberAgentIds: filled('Comma-separated ids or files of agents, or of groups.'),
      memberDisplayNames: text('Comma-separated, in the same order.').optional(),
      memberRoles: text(
        'Comma-separated, in the same order: PARTICIPANT, PRO, CON or DEVIL_ADVOCATE.',
      ).optional(),
      memberTypes: text('Comma-separated, in the same order: AGENT, GROUP or HUMAN.').optional(),
      moderatorAgentId: text('The agent that sums up.').optional(),
      style: z.enum(GROUP_STYLES).default('ROUND_TABLE').describe('See describe_discussion_styles.'),
      maxRounds: numberText('The rounds of a round table or Delphi; 2 if left out.'),
      maxTurns: numberText('How many contributions a discussion may have.'),
      tasks: jsonText('For TASK_FORCE: a JSON list like [{"subject": "…", "description": "…"}].').optional(),
    },
    async run({ name, description, style, moderatorAgentId, maxRounds, maxTurns, tasks, ...lists }, served) {
      const fields = {
        name,
        description,
        style,
        members: membersFrom(lists),
        moderatorAgentId: moderatorAgentId || undefined,
        maxRounds,
        protocol: maxTurns ? { maxTurns } : undefined,
        tasks: tasks?.trim() ? readDocument('tasks', tasks) : undefined,
      };
      const content = readStorable('group', 'The group', writeJson(fields));
      const created = await served.stores.change(() => served.stores.create('group', content));
      return { action: 'created', ...describeWritten(served, created) };
    },
  }),
  tool({
    name: 'update_group',
    description: 'Replace a group with its next version, which the next discussion uses. Gives its problems.',
    effect: 'destroys',
    input: { ...stored, configJson: jsonText('The whole document, like "configuration" from read_group.') },
    async run({ configJson, ...input }, served) {
      const { stores } = served;
      const [before, content] = [groupNamed(served, input), readStorable('group', 'configJson', configJson)];
      const updated = await stores.change(() => stores.update(stores.latest('group', before), content));
      return { action: 'updated', ...describeWritten(served, updated) };
    },
  }),
  tool({
    name: 'delete_group',
    description: 'Delete a group’s file. Its members and its discussions are kept.',
    effect: 'destroys',
    input: stored,
    async run(input, served) {
      const { stores } = served;
      const wanted = groupNamed(served, input);
      await stores.change(() => stores.delete(stores.latest('group', wanted), false));
      return { action: 'deleted', groupId: wanted.id, version: wanted.version };
    },
  }),
];

function groupNamed(served: Served, { groupId, version }: { groupId: string; version?: number }): Versioned {
  const { project } = served.bench;
  return versionOf(served, 'group', project.lock.identity(findGroup(project, groupId)).id, version);
}

type Detail = 'memberDisplayNames' | 'memberRoles' | 'memberTypes';

function membersFrom(lists: { memberAgentIds: string } & Partial<Record<Detail, string>>): object[] {
  const ids = splitList(lists.memberAgentIds);
  function column(argument: Detail): string[] {
    const items = splitList(lists[argument]);
    if (items.length <= ids.length) return items;
    throw new Refusal(
      'invalid',
      `${argument} has ${items.length} items, and memberAgentIds has ${ids.length}. Give one for each member.`,
    );
  }
  const [names, roles, types] = [column('memberDisplayNames'), column('memberRoles'), column('memberTypes')];
  return ids.map((agentId, at) => ({
    agentId,
    displayName: names[at] || undefined,
    role: roles[at]?.toUpperCase().replace(/^PARTICIPANT$/, '') || undefined,
    memberType: types[at]?.toUpperCase() || undefined,
  }));
}

function describeWritten({ bench: { project } }: Served, { id, version, file }: Latest): object {
  const content = project.document('group', file)?.content;
  return {
    groupId: id,
    version,
    file,
    problems: checkProject(project).filter((problem) => problem.file === file),
    cannotDiscussHere: content && obstaclesIn(content)[0]?.message,
  };
}
